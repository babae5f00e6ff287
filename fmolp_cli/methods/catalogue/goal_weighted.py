"""Minimise Σ weight × shortfall (Charnes and Cooper, 1961). With weights of 1, standard goal programming."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Option
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, minimise

SCALE = Option(
    "scale",
    "Divide each shortfall by nothing, by its absolute aspiration (`percent`), or by its `tolerance`.",
    default="none",
    choices=("none", "percent", "tolerance"),
)


def stages(task: Task) -> Iterator[Stage]:
    yield minimise("deviation", task.deviations.total())
    yield task.pareto()


METHOD = Method("goal-weighted", stages, MethodFamily.DEVIATIONS, options=(SCALE,))
