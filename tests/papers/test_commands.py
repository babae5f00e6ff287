"""Every command in `problems/papers/README.md` prints what that page says."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

PAPERS = Path(__file__).parents[2] / "problems/papers"
ROWS = re.findall(
    r"^\|.*?\| `fmolp (.*?)` \|(.*)\|$", (PAPERS / "README.md").read_text(encoding="utf-8"), re.M
)
# A command ends its process, so each runs in a fork of one that has done the imports.
RUN_EACH = """
import os, shlex, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import highspy, pulp, fmolp_cli.api.solving, fmolp_cli.cli.app, fmolp_cli.report.describe.solution
for command in sys.argv[1:]:
    if not os.fork():
        sys.argv = ["fmolp", *shlex.split(command)]
        fmolp_cli.cli.main()
    assert os.wait()[1] == 0, command
    os.write(1, b"\\f")
"""
NUMBER = re.compile(r"(?<![\w.])-?\d[\d,]*(?<!,)(?:\.\d+)?")


@pytest.fixture(scope="module")
def outputs():
    commands = [command for command, _ in ROWS]
    program = [sys.executable, "-c", RUN_EACH, *commands]
    ran = subprocess.run(program, cwd=PAPERS, capture_output=True, encoding="utf-8", timeout=280)
    assert ran.returncode == 0, ran.stderr
    return dict(zip(commands, ran.stdout.split("\f"), strict=False))


def end_of(expected, output, start):
    """Find a number to the decimals that the page gives, or else a phrase, and return where it ends."""
    if not NUMBER.fullmatch(expected):
        assert expected in output[start:], expected
        return output.index(expected, start) + len(expected)
    decimals = len(expected.partition(".")[2])
    within = 0.6 * 10.0**-decimals if decimals > 1 else 1e-9
    for found in NUMBER.finditer(output, start):
        if abs(float(found[0].replace(",", "")) - float(expected)) <= within:
            return found.end()
    pytest.fail(f"{expected} is not printed after {output[:start][-200:]!r}")


@pytest.mark.parametrize(("command", "prints"), ROWS, ids=[command for command, _ in ROWS])
def test_the_command_prints_the_papers_values(command, prints, outputs):
    output, place = outputs[command], 0
    for quoted in re.findall(r"`(.*?)`", prints):
        for expected in quoted.split() if NUMBER.match(quoted) else [quoted]:
            place = end_of(expected, output, place)


def test_every_paper_has_its_commands():
    assert {path.name for path in PAPERS.glob("*.yaml")} == {command.split()[1] for command, _ in ROWS}
