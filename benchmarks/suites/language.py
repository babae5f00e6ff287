"""What the modelling language and the stress test cost."""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.figures import Figure, memory, ratio
from benchmarks.models import write_model
from benchmarks.processes import Failed, fmolp, run, side_by_side

_TERMS = 100_000
_FIT = f"""
sets: {{S: 1..{_TERMS}}}
data: {{aim: {{for: i in S, value: "mod(37 i, 101)"}}}}
"""
_WITH_ABS = """
variables: {x: {over: S, max: 50}}
objectives: {error: {minimize: "sum(abs(x[i] - aim[i]) for i in S)"}}
"""
_BY_HAND = """
variables: {x: {over: S, max: 50}, gap: {over: S}}
objectives: {error: {minimize: "sum(gap[i] for i in S)"}}
constraints:
  over: {for: i in S, expr: "gap[i] >= x[i] - aim[i]"}
  under: {for: i in S, expr: "gap[i] >= aim[i] - x[i]"}
"""


def _written(folder: Path, name: str, text: str) -> Path:
    (path := folder / f"{name}.yaml").write_text(text, encoding="utf-8")
    return path


def _check_optimum(problem: Path, objective: str, expected: float) -> None:
    found = json.loads(run(fmolp("solve", problem, "--solver", "highs", "-f", "json")).output)
    if abs(found["objectives"][objective]["value"] - expected) > 1e-6 * expected:
        raise Failed(f"{problem.name} should come to {expected}, and gives {found['objectives'][objective]}")


def absolute_values(folder: Path) -> Iterator[Figure]:
    """Building a model of 100,000 `abs` terms, against its twin that is linearised by hand."""
    short, long = _written(folder, "abs", _FIT + _WITH_ABS), _written(folder, "by-hand", _FIT + _BY_HAND)
    _check_optimum(short, "error", sum(max(37 * i % 101 - 50, 0) for i in range(1, _TERMS + 1)))
    with_abs, by_hand = side_by_side(fmolp("validate", short), fmolp("validate", long), rounds=5)
    yield ratio("time with abs / by hand", with_abs.seconds, by_hand.seconds, ("<=", 1.5))
    yield ratio("memory with abs / by hand", with_abs.megabytes, by_hand.megabytes, ("<=", 1.5), "MB")


def written_out(folder: Path) -> Iterator[Figure]:
    """Reading an objective of 100,000 terms that are written out as `3 x[17]`."""
    prices = Random(1).choices(range(1, 100), k=_TERMS)
    terms = " + ".join(f"{price} x[{i}]" for i, price in enumerate(prices, 1))
    text = (
        f"sets: {{S: 1..{_TERMS}}}\nvariables: {{x: {{over: S, max: 1}}}}\nobjectives:\n "
        f" z:\n    maximize: {terms}\n"
    )
    problem = _written(folder, "written-out", text)
    _check_optimum(problem, "z", sum(prices))
    (read,) = side_by_side(fmolp("validate", problem), rounds=3)
    yield Figure("validate", read.seconds, ("<=", 3), " s")


def stress(folder: Path) -> Iterator[Figure]:
    """10,000 draws on 200 × 500 transport, with its solve, against that solve alone."""
    options = write_model("transport-200x500", folder), "--format", "json"
    drawing = fmolp("stress", *options, "--jobs", "1")
    drawn, solved = side_by_side(drawing, fmolp("solve", *options), rounds=3)
    found = json.loads(drawn.output)
    low, *_, high = found["solution"]["objectives"]["cost"]["fuzzy"]
    if not low < found["objectives"]["cost"]["p05"] < found["objectives"]["cost"]["p95"] < high:
        raise Failed(f"the drawn costs {found['objectives']['cost']} do not spread within {low} to {high}")
    yield ratio("stress / solve", drawn.seconds, solved.seconds, ("<=", 2))
    yield memory("stress", drawn, ("<", 500))
    yield ratio(
        "memory of 100,000 draws / 10,000",
        run((*drawing, "--draws", "100000")).megabytes,
        drawn.megabytes,
        ("<=", 1.1),
        "MB",
    )
