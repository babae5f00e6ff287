"""Runs the fenced blocks of a page in order, in one folder, as a reader would.

| fence               | is                                                                   |
|---------------------|----------------------------------------------------------------------|
| `sh`                | a script that must succeed; `sh setup` installs, and is not run      |
| `console`           | `$ command` lines with their output; `console exit=3` if they fail   |
| `pycon`             | `>>> statement` lines with their output                              |
| `yaml file=NAME`    | a new file                                                           |
| `yaml append=NAME`  | lines to add to a file                                               |
| `yaml from=NAME`    | an excerpt of a file                                                 |
"""

import io
import os
import re
import subprocess
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path

ROOT = Path(__file__).parents[2]
FENCE = re.compile(r"^```(?P<language>\w*)(?P<options>.*)\n(?P<body>(?s:.*?))^```$", re.MULTILINE)

_PRELUDE = 'set -euo pipefail; fmolp() { "$PYTHON" -m fmolp_cli "$@"; }\n'
_COMMAND = re.compile(r"^\$ .*\n", re.MULTILINE)
_STATEMENT = re.compile(r"^>>> .*\n(?:\.\.\..*\n)*", re.MULTILINE)


class Reader:
    def __init__(self, folder):
        self.folder = folder
        self.namespace = {}

    def follow(self, page):
        """The page, with the real output in place of what it shows."""
        return FENCE.sub(
            lambda fence: f"```{fence['language']}{fence['options']}\n{self._block(**fence.groupdict())}```",
            page,
        )

    def _block(self, language, options, body):
        option, _, value = options.strip().partition("=")
        match language, option:
            case "console", "" | "exit":
                return "".join(
                    line + self._shell(line[2:], int(value or 0)) for line in _COMMAND.findall(body)
                )
            case "pycon", "":
                return "".join(lines + self._python(lines) for lines in _STATEMENT.findall(body))
            case "sh", "":
                self._shell(body, 0)
            case "yaml", "file" | "append":
                with (self.folder / value).open("x" if option == "file" else "a", encoding="utf-8") as file:
                    file.write(body)
            case "yaml", "from":
                assert body in (self.folder / value).read_text(encoding="utf-8")
            case _:
                assert (language, option) == ("sh", "setup"), f"nothing checks a `{language}{options}` block"
        return body

    def _shell(self, script, exit_code):
        inherited = {
            name: value for name, value in os.environ.items() if name not in ("COLUMNS", "FORCE_COLOR")
        }
        env = {"PYTHON": sys.executable, "PYTHONIOENCODING": "utf-8", "GITHUB_STEP_SUMMARY": "summary.md"}
        ran = subprocess.run(
            ["bash", "-c", _PRELUDE + script],
            cwd=self.folder,
            env=inherited | env,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=120,
        )
        assert ran.returncode == exit_code, f"{script}\n{ran.stdout}"
        return ran.stdout

    def _python(self, lines):
        source = "".join(f"{line[4:]}\n" for line in lines.splitlines())
        with chdir(self.folder), redirect_stdout(io.StringIO()) as printed:
            exec(compile(source, "<page>", "single"), self.namespace)
        return printed.getvalue()
