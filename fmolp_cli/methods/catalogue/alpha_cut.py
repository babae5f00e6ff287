"""Optimise with constraints stretched to `alpha`, then stretch only as needed (Nasseri, Algorithm 1)."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.methods.method import Method, MethodFamily, Option, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.model.blocks import BlockKind
from fmolp_cli.solving.run import Stage, maximise

MIN_TOTAL_DEGREE = Option("min_total_degree", "The least sum of the constraints' degrees.", least=0)


def require_total_degree(task: Task) -> None:
    if least := task.number("min_total_degree", default=0):
        total = task.degrees.total(np.ones(len(task.degrees)))
        task.run.formulation.require("method.min_total_degree", total, low=least, kind=BlockKind.OPTION)


def stages(task: Task) -> Iterator[Stage]:
    require_total_degree(task)
    yield task.objective()
    yield maximise("total-degree", task.degrees.total())


METHOD = Method(
    "alpha-cut",
    stages,
    MethodFamily.VALUES,
    Proves.PARETO_OPTIMAL,
    (MIN_TOTAL_DEGREE,),
    one_objective=True,
    authors=("verdegay",),
)
