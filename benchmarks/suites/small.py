"""Small models, where starting the program is most of the time."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.answers import check_stages, stages
from benchmarks.figures import Figure, memory, ratio
from benchmarks.models import write_model
from benchmarks.processes import ENGINES, ROOT, Failed, fmolp, python, run, side_by_side

_IMPORTS = "import typer, yaml, numpy, pulp, rich.table; from pydantic import BaseModel"
# By hand: the plan (0, 3, 0.5) passes all three aspirations, with 13, 14 and 12.5.
_SARMAST = [("max-min", 1.0), ("total-degree", 3.0), ("pareto", 13 / 10 + 14 / 8 + 12.5 / 7)]


def start_up(_: Path) -> Iterator[Figure]:
    """Sarmast's Example 3.2, against the bare import of the dependencies."""
    solve = fmolp("solve", ROOT / "problems/papers/sarmast-three-goals.yaml")
    check_stages(run((*solve, "--format", "json")), _SARMAST)
    solved, imported = side_by_side(solve, python("-c", _IMPORTS), rounds=15)
    yield ratio("solve / bare import", solved.seconds, imported.seconds, ("<=", 1.6))
    yield memory("solve", solved)
    trace = run(python("-X", "importtime", *fmolp("--help"))).errors
    loaded = {line.rpartition("|")[2].strip() for line in trace.splitlines()}
    yield Figure("--help: NumPy and PuLP loaded", len(loaded & {"numpy", "pulp"}), ("<=", 0))


def sensitivity(folder: Path) -> Iterator[Figure]:
    """The full report of a dense LP with 50 rows and 100 columns, against its solve."""
    problem = write_model("mix-50x100", folder)
    for engine in ENGINES:
        options = (problem, "--solver", engine, "--format", "json")
        reported, solved = side_by_side(
            fmolp("sensitivity", "--all", *options), fmolp("solve", *options), rounds=3
        )
        check_stages(reported, stages(solved))
        report = json.loads(reported.output)
        parts = report["constraints"], report["variables"], report["objectives"]["profit"]["coefficients"]
        if (sizes := [len(part) for part in parts]) != [50, 100, 100]:
            raise Failed(f"the report is not full: its rows, columns and coefficients number {sizes}")
        yield ratio(f"{engine}: report / solve", reported.seconds, solved.seconds, ("<=", 10))
