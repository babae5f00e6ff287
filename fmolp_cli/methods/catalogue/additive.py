"""Maximise Σ weight × degree (Tiwari, Dharmar and Rao, 1987)."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    yield maximise("total-degree", task.degrees.total())
    yield task.pareto()


METHOD = Method("additive", stages, MethodFamily.DEGREES, Proves.BOTH, authors=("tiwari",))
