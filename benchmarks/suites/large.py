"""One solve of a planner's model: the payoff table, then `pareto`."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.answers import WITH_SLACK, check_stages, stages
from benchmarks.figures import Figure, Target, memory, ratio
from benchmarks.models import write_model
from benchmarks.processes import ENGINES, Failed, clocked, fmolp, run, script, side_by_side


def validate(folder: Path) -> Iterator[Figure]:
    """Checking 200 × 500 transport, against only reading its CSV; and ten times the variables."""
    problem, larger = write_model("transport-200x500", folder), write_model("transport-500x2000", folder)
    read, checked, tenfold = side_by_side(
        script("read_csv", problem), fmolp("validate", problem), fmolp("validate", larger), rounds=3
    )
    routes = int(read.output)
    for one, variables in (checked, routes), (tenfold, 10 * routes):
        if f"valid, with {variables:,} variables" not in one.output:
            raise Failed(f"expected {variables:,} variables, and got: {one.output}")
    yield ratio("validate / csv and float", checked.seconds, read.seconds, ("<=", 5))
    yield memory("validate", checked, ("<", 400))
    yield ratio("tenfold variables: growth of time", tenfold.seconds, checked.seconds, ("<=", 12))
    yield ratio("tenfold variables: growth of memory", tenfold.megabytes, checked.megabytes, ("<=", 12), "MB")


def transport(folder: Path) -> Iterator[Figure]:
    """200 × 500 transport with three objectives and flexible demand, against a PuLP script."""
    problem = write_model("transport-200x500", folder)
    return _against_script("transport", problem, (">=", 5), peak=("<", 600), outside=("<=", 0.1))


def production(folder: Path) -> Iterator[Figure]:
    """A production plan of 480 products over 52 weeks (49,920 variables), against a PuLP script."""
    return _against_script("production", write_model("production-480x52", folder), (">", 1))


def facilities(folder: Path) -> Iterator[Figure]:
    """A facility location MIP with 15 sites and 60 customers, against a PuLP script."""
    return _against_script("facilities", write_model("facilities-15x60", folder), (">=", 2.5))


def million(folder: Path) -> Iterator[Figure]:
    """500 × 2,000 transport with HiGHS, against 200 × 500."""
    problems = write_model("transport-200x500", folder), write_model("transport-500x2000", folder)
    base, tenfold = side_by_side(*(clocked(*_solve(problem, "highs")) for problem in problems))
    checks = json.loads(tenfold.output)["checks"]  # no script solves this size in reasonable time
    if not (checks["feasible"] and checks["pareto_optimal"]):
        raise Failed(f"the plan fails its checks: {checks}")
    # Both targets are a third under the first release's figures on the machine of docs/performance.md.
    yield Figure("highs: time", tenfold.seconds, ("<=", 12), " s")
    yield memory("highs", tenfold, ("<=", 1000))
    yield ratio("growth of time outside the solver", tenfold.own_seconds, base.own_seconds, ("<=", 12))
    yield ratio("growth of the whole time", tenfold.seconds, base.seconds, None)


def _solve(problem: Path, engine: str) -> tuple[str | Path, ...]:
    return "solve", problem, "--solver", engine, "--format", "json"


def _against_script(
    name: str, problem: Path, speed_up: Target, peak: Target | None = None, outside: Target | None = None
) -> Iterator[Figure]:
    baseline = run(script(name, problem))
    expected = stages(baseline)
    yield memory("script", baseline)
    for engine in ENGINES:
        solved = run(fmolp(*_solve(problem, engine)))
        check_stages(solved, expected, WITH_SLACK)
        yield ratio(f"{engine}: script / fmolp", baseline.seconds, solved.seconds, speed_up)
        yield memory(engine, solved, peak)
        if outside:
            split = run(clocked(*_solve(problem, engine)))
            check_stages(split, stages(solved))
            yield ratio(
                f"{engine}: outside the solver / script", split.own_seconds, baseline.seconds, outside
            )
            yield ratio(f"{engine}: outside the solver / whole", split.own_seconds, split.seconds, None)
