"""The two phases, and then whatever objectives can still gain beyond their aspirations."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    yield maximise("max-min", task.degrees.least(), balancing=True)
    yield maximise("total-degree", task.degrees.total())
    yield task.pareto()


METHOD = Method("pareto", stages, MethodFamily.DEGREES, Proves.BOTH)
