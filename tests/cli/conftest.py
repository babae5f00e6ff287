"""These tests run fmolp as a user does: as a process, in a folder of its own."""

import json
import os
import pty
import random
import subprocess
import sys
from contextlib import suppress
from typing import NamedTuple

import pytest

# With every degree at λ: x = y = 8λ and x + y = 8 + 4(1 - λ). So λ = 0.6 and x = y = 4.8.
SHARES = """\
name: Shares
variables: [x, y]
objectives:
  first: {maximize: x, aspiration: 8, tolerance: 8}
  second: {maximize: y, aspiration: 8, tolerance: 8}
constraints:
  room: {expr: x + y <= 8, tolerance: 4}
  floor: x >= 1
scenarios:
  tight: {set: {room.rhs: 4}}  # 16λ = 8 - 4λ, so λ = 0.4
"""

_COLOUR_SETTINGS = ("NO_COLOR", "FORCE_COLOR", "COLUMNS")


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


class Runner:
    def __init__(self, folder, temporary):
        self.folder = folder
        self.temporary = temporary

    def start(self, *arguments, prelude="", env=None, **options):
        """`prelude` is Python that runs first, to put a fault in place."""
        inherited = {name: value for name, value in os.environ.items() if name not in _COLOUR_SETTINGS}
        program = f"import fmolp_cli, os\n{prelude}\nfrom fmolp_cli.cli import main; main()"
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(
            [sys.executable, *(["-c", program] if prelude else ["-m", "fmolp_cli"]), *arguments],
            cwd=self.folder,
            env={**inherited, "TMPDIR": str(self.temporary), "TERM": "xterm", **(env or {})},
            start_new_session=True,
            **{**streams, **options},
        )

    def finish(self, process, encoding="utf-8"):
        """Every run, however it ends, must leave no traceback, temporary file or draft."""
        try:
            out, err = ((text or b"").decode(encoding) for text in process.communicate(timeout=90))
        finally:
            process.kill()
        assert "Traceback" not in err
        assert not list(self.temporary.iterdir())
        assert not list(self.folder.rglob(".fmolp-*"))
        return Ran(process.returncode, out, err)

    def __call__(self, *arguments, encoding="utf-8", **options):
        return self.finish(self.start(*arguments, **options), encoding)

    def on_terminal(self, *arguments, **options):
        """Both streams are on the terminal, and come back as `out`."""
        screen, terminal = pty.openpty()
        process = self.start(*arguments, stdout=terminal, stderr=terminal, **options)
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # how Linux says that the terminal is closed
            while chunk := os.read(screen, 4096):
                shown += chunk
        os.close(screen)
        return self.finish(process)._replace(out=shown.decode())


@pytest.fixture
def fmolp(tmp_path):
    runner = Runner(tmp_path / "mes modèles", tmp_path / "fichiers temporaires é")
    runner.folder.mkdir()
    runner.temporary.mkdir()
    (runner.folder / "problem.yaml").write_text(SHARES, encoding="utf-8")
    return runner


@pytest.fixture
def endless(fmolp):
    """A market split problem (Cornuéjols and Dawande): plans come at once, a proof takes days."""
    chance = random.Random(1)
    lines = ["variables:", *(f"  x{j}: {{type: binary}}" for j in range(60))]
    lines += [f"  {side}{i}:" for i in range(7) for side in ("under", "over")]
    lines += ["objectives:", f"  miss: {{minimize: {' + '.join(f'under{i} + over{i}' for i in range(7))}}}"]
    lines.append("constraints:")
    for i in range(7):
        sizes = [chance.randint(1, 99) for _ in range(60)]
        terms = " + ".join(f"{size} x{j}" for j, size in enumerate(sizes))
        lines.append(f"  split{i}: {terms} + under{i} - over{i} = {sum(sizes) // 2}")
    (fmolp.folder / "endless.yaml").write_text("\n".join(lines))
    return "endless.yaml"
