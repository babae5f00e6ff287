"""Reading a large model file, against HiGHS's reader."""

import random
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure, ratio
from benchmarks.processes import Failed, python, side_by_side

_BYTES = 100_000_000
_ROWS = 100_000
_FMOLP = """
import sys
from fmolp_cli.files.models import read_model
model = read_model(sys.argv[1], None)
print(len(model.column_names), len(model.row_names), len(model.matrix.value))
"""


def read_mps(folder: Path) -> Iterator[Figure]:
    """Reading 100 MB of MPS, against HiGHS."""
    path = folder / "large.mps"
    with path.open("w", encoding="utf-8") as file:
        file.writelines(_mps_lines())
    baseline = python("-m", "benchmarks.baselines.read_model", path)
    highs, own = side_by_side(baseline, python("-c", _FMOLP, path), rounds=2)
    if own.output != highs.output:
        raise Failed(f"HiGHS counts {highs.output} columns, rows and entries, and fmolp {own.output}")
    yield ratio("reading MPS / HiGHS: time", own.seconds, highs.seconds, ("<=", 3))
    yield ratio("reading MPS / HiGHS: memory", own.megabytes, highs.megabytes, ("<=", 3), "MB")


def _mps_lines() -> Iterator[str]:
    """Yield a sparse model with one entry to a line, as PuLP, Gurobi and CPLEX write it."""
    rng, written, columns = random.Random(1), 0, 0
    yield "NAME large\nROWS\n N  cost\n"
    yield from (f" L  r{row}\n" for row in range(_ROWS))
    yield "COLUMNS\n"
    while written < _BYTES:
        for row in ("cost", *(f"r{row}" for row in rng.sample(range(_ROWS), 5))):
            line = f"    x{columns:<7}  {row:<8}  {rng.uniform(1, 100):.6f}\n"
            written += len(line)
            yield line
        columns += 1
    yield "RHS\n"
    yield from (f"    RHS       r{row:<7}  1000\n" for row in range(_ROWS))
    yield "BOUNDS\n"
    yield from (f" UP BND       x{column:<7}  10\n" for column in range(0, columns, 2))
    yield "ENDATA\n"
