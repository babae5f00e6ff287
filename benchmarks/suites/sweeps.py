"""Many solves of one model."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.answers import WITH_SLACK, check_stages, stages
from benchmarks.figures import Figure, memory, ratio
from benchmarks.models import write_model
from benchmarks.processes import ENGINES, ROOT, Command, fmolp, for_shell, run, script, side_by_side


def paper_sweep(_: Path) -> Iterator[Figure]:
    """101 values of alpha3 in Nasseri's Example 1, against a shell loop over `fmolp solve --set`."""
    problem = ROOT / "problems/papers/nasseri-flexible.yaml"
    solve = for_shell(fmolp("solve", problem, "--format", "json"))
    values = " ".join(str(step / 100) for step in range(101))
    loop = run(("sh", "-ec", f"for value in {values}; do {solve} --set alpha3=$value; done"))
    (swept,) = side_by_side(_sweep(problem, "cbc", "alpha3=0:1:0.01"), rounds=3)
    check_stages(swept, stages(loop))
    yield ratio("shell loop / sweep", loop.seconds, swept.seconds, (">=", 15))


def alpha_sweep(folder: Path) -> Iterator[Figure]:
    """101 values of alpha in 50 × 100 transport with one objective, against a PuLP script's loop."""
    problem = write_model("transport-cost-50x100", folder)
    loop = run(script("alpha_sweep", problem))
    for engine, speed_up in ("cbc", 2), ("highs", 8):
        (swept,) = side_by_side(_sweep(problem, engine, "alpha=0:1:0.01"), rounds=3)
        check_stages(swept, stages(loop), WITH_SLACK)
        yield ratio(f"{engine}: script / fmolp", loop.seconds, swept.seconds, (">=", speed_up))
        yield memory(engine, swept)


def grid(folder: Path) -> Iterator[Figure]:
    """A 21 × 21 grid on 20 × 40 transport with three objectives, with one job against two."""
    problem = write_model("transport-20x40", folder)
    for engine in ENGINES:
        sweep = _sweep(problem, engine, "capacity[P1]=50:250:10", "demand[M1]=20:120:5")
        one, two = side_by_side((*sweep, "--jobs", "1"), (*sweep, "--jobs", "2"), rounds=2)
        check_stages(two, stages(one))
        yield ratio(f"{engine}: one job / two jobs", one.seconds, two.seconds, (">=", 1.6))


def _sweep(problem: Path, engine: str, *axes: str) -> Command:
    parameters = (f"--param={axis}" for axis in axes)
    return fmolp("sensitivity", problem, *parameters, "--solver", engine, "--format", "json")
