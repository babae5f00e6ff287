"""Optimise one objective as a plain linear program, with flexible constraints kept strict."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Stage


def stages(task: Task) -> Iterator[Stage]:
    task.run.formulation = Formulation(task.model, stretch=0.0)
    yield task.objective()._replace(is_last=True)


METHOD = Method("lp", stages, MethodFamily.VALUES, Proves.BOTH, one_objective=True, reads=())
