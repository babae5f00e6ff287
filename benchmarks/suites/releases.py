"""Today's code beside an earlier checkout, in one run and with the same interpreter."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.answers import check_stages, stages
from benchmarks.figures import Figure, ratio
from benchmarks.models import write_model
from benchmarks.processes import ENGINES, ROOT, Command, Failed, python, run, side_by_side

_NO_WORSE = 1.1
_A_THIRD_LESS = 0.667


class _Work(NamedTuple):
    name: str
    arguments: Command
    rounds: int
    most: float = _NO_WORSE


def against_release(folder: Path, release: Path) -> Iterator[Figure]:
    """The time and memory of the older benchmarks' commands, against the checkout given as --release."""
    if not (release / "fmolp_cli/__main__.py").is_file():
        raise Failed(f"{release} is no checkout of fmolp")
    papers = release / "problems/papers"
    # Each side compiles its modules once, into a folder that it can write to.
    cache = f"PYTHONPYCACHEPREFIX={folder / 'bytecode'}"
    sides = [
        ("env", f"PYTHONPATH={checkout}", cache, *python("-P", "-m", "fmolp_cli"))
        for checkout in (ROOT, release)
    ]
    for side in sides:
        for engine in ENGINES:
            run((*side, "sensitivity", papers / "sarmast-three-goals.yaml", "--solver", engine))
    for name, arguments, rounds, most in _works(folder, papers):
        today, before = side_by_side(*((*side, *arguments) for side in sides), rounds=rounds)
        if "json" in arguments:
            check_stages(today, stages(before))
        yield ratio(f"{name}: time", today.seconds, before.seconds, ("<=", most))
        yield ratio(f"{name}: memory", today.megabytes, before.megabytes, ("<=", most), "MB")


def _works(folder: Path, papers: Path) -> Iterator[_Work]:
    def model(name: str) -> Path:
        return write_model(name, folder)

    yield _Work("start-up", ("solve", papers / "sarmast-three-goals.yaml"), 15)
    yield _Work("validate", ("validate", model("transport-200x500")), 5)
    sweep = "sensitivity", papers / "nasseri-flexible.yaml", "--param=alpha3=0:1:0.01"
    yield _Work("paper-sweep", (*sweep, "--format", "json"), 5)
    grid = "--param=capacity[P1]=50:250:10", "--param=demand[M1]=20:120:5", "--jobs=2"
    with_each_engine = [
        _Work("transport", ("solve", model("transport-200x500")), 3),
        _Work("production", ("solve", model("production-480x52")), 1),
        _Work("facilities", ("solve", model("facilities-15x60")), 2),
        _Work("sensitivity", ("sensitivity", "--all", model("mix-50x100")), 3),
        _Work("alpha-sweep", ("sensitivity", model("transport-cost-50x100"), "--param=alpha=0:1:0.01"), 3),
        _Work("grid", ("sensitivity", model("transport-20x40"), *grid), 1),
    ]
    for name, arguments, rounds, _ in with_each_engine:
        for engine in ENGINES:
            yield _Work(f"{name}, {engine}", (*arguments, "--solver", engine, "--format", "json"), rounds)
    million = "solve", model("transport-500x2000"), "--solver", "highs", "--format", "json"
    yield _Work("million", million, 1, _A_THIRD_LESS)
