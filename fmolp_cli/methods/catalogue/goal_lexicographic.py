"""Minimise Σ weight × shortfall for one priority after another (Ijiri, 1965; Lee, 1972)."""

from collections.abc import Iterator

from fmolp_cli.methods.catalogue.goal_weighted import SCALE
from fmolp_cli.methods.method import Method, MethodFamily
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, minimise


def stages(task: Task) -> Iterator[Stage]:
    deviations = task.deviations
    for priority in sorted(set(deviations.priorities.tolist())):
        yield minimise("deviation", deviations.total(deviations.priorities == priority))
    yield task.pareto()


METHOD = Method(
    "goal-lexicographic",
    stages,
    MethodFamily.DEVIATIONS,
    options=(SCALE,),
    reads=("tolerance", "weight", "priority"),
)
