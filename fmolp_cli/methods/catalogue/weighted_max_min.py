"""Maximise λ with w λ <= degree, the weights scaled to sum to 1 (Lin, 2004)."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    yield maximise("max-min", task.degrees.least(task.degrees.shares), balancing=True)
    yield maximise("total-degree", task.degrees.total())
    yield task.pareto()


METHOD = Method("weighted-max-min", stages, MethodFamily.DEGREES, Proves.BOTH)
