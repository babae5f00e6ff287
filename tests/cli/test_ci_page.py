import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[2] / "docs/ci.md"


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_the_commands_on_the_page_work(tmp_path):
    blocks = re.findall(r"```sh\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    script = "\n".join(['fmolp() { "$PYTHON" -m fmolp_cli "$@"; }', "fmolp init", *blocks])
    env = {**os.environ, "PYTHON": sys.executable, "GITHUB_STEP_SUMMARY": "summary.md"}
    ran = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert ran.returncode == 0, ran.stderr
    assert {"profit", "labour", "tables.min"} <= set(ran.stdout.splitlines())
    assert "profit" in (tmp_path / "summary.md").read_text(encoding="utf-8")
