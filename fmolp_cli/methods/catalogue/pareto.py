"""Run the two phases, and then take whatever objectives can still gain beyond their aspirations."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    yield task.max_min()
    yield maximise("total-degree", task.degrees.total())
    yield task.pareto()


METHOD = Method("pareto", stages, MethodFamily.DEGREES, Proves.BOTH)
