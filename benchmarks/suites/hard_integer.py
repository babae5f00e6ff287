"""An integer model too hard to prove: what a time limit and a gap give."""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.figures import Figure
from benchmarks.processes import ENGINES, Failed, fmolp, python, run

_SECONDS = 8
_GAP = 0.05
# `run` takes any exit code but 0 for a failure, and a time limit ends in 5.
_ALLOWING_LIMIT = "import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:]) not in (0, 5))"


def _knapsack_text(items: int, rows: int, seed: int = 1) -> str:
    """Write a knapsack with three objectives, in which each row has room for half of its weights."""
    random = Random(seed)

    def weights() -> list[int]:
        return [random.randint(1, 1000) for _ in range(items)]

    def total(factors: list[int]) -> str:
        return " + ".join(f"{factor} take[{item}]" for item, factor in enumerate(factors, 1))

    objectives = {f"value{number}": {"maximize": total(weights())} for number in (1, 2, 3)}
    loads = [weights() for _ in range(rows)]
    constraints = {f"room{number}": f"{total(load)} <= {sum(load) // 2}" for number, load in enumerate(loads)}
    variables = {"take": {"over": "items", "type": "binary"}}
    sections = {"variables": variables, "objectives": objectives, "constraints": constraints}
    return json.dumps({"sets": {"items": f"1..{items}"}, **sections})


def _knapsack(folder: Path) -> Path:
    problem = folder / "hard-knapsack.yaml"
    problem.write_text(_knapsack_text(items=100, rows=10), encoding="utf-8")
    return problem


def time_limit(folder: Path) -> Iterator[Figure]:
    """100 binaries, 10 knapsack rows and three objectives, with `--time-limit 8`."""
    for engine in ENGINES:
        options = "--solver", engine, "--time-limit", str(_SECONDS), "--format", "json"
        solved = run(python("-c", _ALLOWING_LIMIT, *fmolp("solve", _knapsack(folder), *options)))
        result = json.loads(solved.output)
        if not result["checks"].get("feasible") or (result["status"] == "limit" and result["gap"] is None):
            raise Failed(f"expected a feasible plan with its gap, and got: {result.get('message')}")
        yield Figure(f"{engine}: satisfaction", result["satisfaction"], (">=", 0.5))
        yield Figure(f"{engine}: gap", 100 * result.get("gap", 0), None, "%")
        yield Figure(f"{engine}: time", solved.seconds, ("<=", _SECONDS + 2), " s")


def gap(folder: Path) -> Iterator[Figure]:
    """The same knapsack with `--gap 0.05`."""
    for engine in ENGINES:
        options = "--solver", engine, "--gap", str(_GAP), "--format", "json"
        solved = run(fmolp("solve", _knapsack(folder), *options))
        result = json.loads(solved.output)
        if not result["checks"]["feasible"] or (result.get("gap") and result["checks"]["pareto_optimal"]):
            raise Failed(f"expected a feasible plan that is not called proven, and got: {result['checks']}")
        yield Figure(f"{engine}: gap", 100 * result.get("gap", 0), ("<=", 100 * _GAP), "%")
        yield Figure(f"{engine}: time", solved.seconds, ("<=", 30), " s")
