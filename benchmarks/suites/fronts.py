"""Exact fronts of knapsacks with three objectives."""

import json
import os
import random
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure, ratio
from benchmarks.processes import ROOT, Command, Failed, Run, fmolp, run, side_by_side

# A front of 40 items may have a thousand points. These seeds give ones that pyaugmecon ends in minutes.
_SEEDS = {25: 0, 40: 1}


def exact_front(folder: Path) -> Iterator[Figure]:
    """Knapsacks of 25 and 40 items with HiGHS, against pyaugmecon, and with one job against two."""
    python = Path(os.environ.get("PYAUGMECON_PYTHON", ROOT / ".venv-pyaugmecon/bin/python"))
    if not python.exists():
        print(f"pyaugmecon is skipped: there is no {python}, see docs/fronts.md", file=sys.stderr)
    for items in _SEEDS:
        problem, data = _write_knapsack(items, folder)
        one = run(_front(problem, jobs=1))
        count = len(_points(one))
        yield ratio(f"{items} items: solves / points", _solves(one), count, ("<=", 2.2), unit="")
        if python.exists():
            theirs = run((python, ROOT / "benchmarks/baselines/augmecon.py", data))
            _check_same_points(one, theirs)
            yield ratio(f"{items} items: pyaugmecon / fmolp", theirs.seconds, one.seconds, (">=", 2))
    one, two = side_by_side(_front(problem, jobs=1), _front(problem, jobs=2), rounds=3)
    _check_same_points(one, two)
    yield ratio(f"{items} items: one job / two jobs", one.seconds, two.seconds, (">=", 1.5))


def _write_knapsack(items: int, folder: Path) -> tuple[Path, Path]:
    """Draw profits and weights from 1 to 100, with room for half of the weight. Write a problem and JSON."""
    draw = random.Random(_SEEDS[items])
    weights, *profits = ([draw.randint(1, 100) for _ in range(items)] for _ in range(4))
    capacity = sum(weights) // 2

    def total(numbers: list[int]) -> str:
        return " + ".join(f"{number} x{item}" for item, number in enumerate(numbers))

    document = {
        "variables": {f"x{item}": {"type": "binary"} for item in range(items)},
        "objectives": {f"z{number}": {"maximize": total(row)} for number, row in enumerate(profits)},
        "constraints": {"room": f"{total(weights)} <= {capacity}"},
    }
    problem, data = folder / f"knapsack-{items}.yaml", folder / f"knapsack-{items}.json"
    problem.write_text(json.dumps(document, indent=1))
    data.write_text(json.dumps({"weights": weights, "profits": profits, "capacity": capacity}))
    return problem, data


def _front(problem: Path, jobs: int) -> Command:
    return fmolp("front", problem, "--exact", "--solver", "highs", "--jobs", str(jobs), "--format", "json")


def _points(done: Run) -> set[tuple[int, ...]]:
    return {tuple(map(round, point["values"])) for point in json.loads(done.output)["points"]}


def _solves(done: Run) -> int:
    return int(json.loads(done.output)["solves"])


def _check_same_points(ours: Run, theirs: Run) -> None:
    if different := _points(ours) ^ _points(theirs):
        raise Failed(f"the fronts differ in {len(different)} points, such as {min(different)}")
