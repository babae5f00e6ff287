"""Minimise the largest weight × shortfall, then their sum (Flavell, 1976)."""

from collections.abc import Iterator

from fmolp_cli.methods.catalogue.goal_weighted import SCALE
from fmolp_cli.methods.method import Method, MethodFamily
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, minimise


def stages(task: Task) -> Iterator[Stage]:
    yield minimise("max-deviation", task.deviations.largest(), balancing=True)
    yield minimise("deviation", task.deviations.total())
    yield task.pareto()


METHOD = Method("goal-chebyshev", stages, MethodFamily.DEVIATIONS, options=(SCALE,))
