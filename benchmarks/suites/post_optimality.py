"""The sensitivity report of public models, and a sweep against a warm solver."""

import math
from collections.abc import Iterator
from pathlib import Path

from benchmarks.answers import EXACT, check_stages, documents, stages
from benchmarks.figures import Figure, ratio
from benchmarks.models import write_model
from benchmarks.processes import ENGINES, Failed, Run, fmolp, script, side_by_side


def netlib_sensitivity(_: Path, models: Path) -> Iterator[Figure]:
    """`sensitivity` against `solve` on Netlib's bnl1, scfxm2 and stair, which lie under --models."""
    for name in ("bnl1", "scfxm2", "stair"):
        if not (path := next(models.resolve().rglob(f"{name}.mps*"), None)):
            raise Failed(f"there is no {name}.mps under {models}")
        reports = []
        for engine in ENGINES:
            options = (path, "--solver", engine, "--format", "json")
            solved, report = side_by_side(fmolp("solve", *options), fmolp("sensitivity", *options), rounds=3)
            check_stages(report, stages(solved))
            reports.append(report)
            yield ratio(f"{name}, {engine}: sensitivity / solve", report.seconds, solved.seconds, ("<=", 6))
        _check_prices(*reports)


def _check_prices(one: Run, other: Run) -> None:
    ours, theirs = (next(documents(run))["constraints"] for run in (one, other))
    for name in ours.keys() & theirs.keys():
        figures = (
            [price["price_down"], price["price_up"], *price["range"]] for price in (ours[name], theirs[name])
        )
        for first, second in zip(*figures, strict=True):
            if first != second and (
                None in (first, second) or not math.isclose(first, second, rel_tol=EXACT, abs_tol=EXACT)
            ):
                raise Failed(f"the engines' figures for {name} differ: {first} against {second}")


def warm_sweep(folder: Path) -> Iterator[Figure]:
    """101 values of alpha in 100 × 200 transport, against a highspy script with one warm model."""
    problem = write_model("transport-cost-100x200", folder)
    for engine, share in ("cbc", 0.4), ("highs", 0.7):
        sweep = fmolp(
            "sensitivity", problem, "--param=alpha=0:1:0.01", "--solver", engine, "--format", "json"
        )
        warm, swept = side_by_side(script("warm_alpha_sweep", problem), sweep, rounds=3)
        check_stages(warm, [stage for stage in stages(swept) if stage[0] == "objective"])
        yield ratio(f"{engine}: highspy script / fmolp", warm.seconds, swept.seconds, (">=", share))
