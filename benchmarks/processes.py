"""Running and measuring whole processes."""

import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
ENGINES = ("cbc", "highs")

Command = tuple[str | Path, ...]


class Failed(Exception):
    """A process failed or gave a wrong answer, so its time means nothing."""


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process: the command, its worker or a solver
    output: str
    errors: str

    @property
    def own_seconds(self) -> float:
        """The time during which no solver was running, for a `clocked` command."""
        return self.seconds - float(self.errors.splitlines()[-1])


def python(*arguments: str | Path) -> Command:
    return (sys.executable, *arguments)


def fmolp(*arguments: str | Path) -> Command:
    return (Path(sys.executable).with_name("fmolp"), *arguments)


def clocked(*arguments: str | Path) -> Command:
    return python("-m", "benchmarks.clocked", *arguments)


def script(name: str, problem: Path) -> Command:
    """A baseline, on the tables that lie beside the problem file."""
    return python("-m", f"benchmarks.baselines.{name}", problem.parent)


def for_shell(command: Command) -> str:
    return shlex.join(map(str, command))


def run(command: Command) -> Run:
    with tempfile.NamedTemporaryFile("r") as record:
        timed = python("-S", Path(__file__).with_name("stopwatch.py"), record.name, *command)
        done = subprocess.run(timed, cwd=ROOT, capture_output=True, encoding="utf-8")
        if done.returncode:
            raise Failed(f"exit code {done.returncode} from {for_shell(command)}\n{done.stderr[-2000:]}")
        seconds, peak = map(float, record.read().split())
    return Run(seconds, peak / 1e6, done.stdout, done.stderr)


def side_by_side(*commands: Command, rounds: int = 1) -> list[Run]:
    """Each command's fastest run. They take turns, so that a busy spell slows all alike."""
    turns = [[run(command) for command in commands] for _ in range(rounds)]
    return [min(runs, key=lambda one: one.seconds) for runs in zip(*turns, strict=True)]
