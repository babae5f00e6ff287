"""Optimise the objectives in order of `priority`; each may `give_up` some of its optimum to later ones."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.errors import quoted
from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.solving.expression import NOTHING, Expression, weighted_objectives
from fmolp_cli.solving.run import Stage, maximise
from fmolp_cli.solving.shortfalls import measure_objective


def stages(task: Task) -> Iterator[Stage]:
    model, objectives = task.model, task.model.objectives
    priorities = np.array([one.priority[0] for one in objectives])
    for priority in sorted(set(priorities.tolist())):
        numbers = np.flatnonzero(priorities == priority).tolist()
        members = [objectives[number] for number in numbers]
        sign = members[0].sign  # the sum has the sense of its first objective
        weights, distances = np.zeros(len(objectives)), NOTHING
        for number, one in zip(numbers, members, strict=True):
            if one.sense == "target":
                distances += _distance(task, number) * sign
            else:
                weights[number] = sign * one.sign * (one.weight[0] if len(members) > 1 else 1)
        give_up = tuple(amount for one in members for amount in one.give_up)
        if priority == priorities.max() and not len(model.flexible.constraint):
            give_up = ()
            if (names := [one.name for one in members if one.give_up]) and not model.problem.source.imported:
                task.warnings.append(f"no later priority can use the `give_up` of {quoted(names)}")
        yield Stage("objective", weighted_objectives(model, weights) + distances, sign, give_up=give_up)
    yield maximise("total-degree", task.degrees.total())
    yield task.pareto()


def _distance(task: Task, number: int) -> Expression:
    """Return how far a target lies below and above its aspiration, each side by its weight."""
    objective, sources = task.model.objectives[number], sources_of(SourceType.OBJECTIVE, number)
    sides = np.concatenate(
        [task.run.formulation.add_columns(side, 0.0, np.inf, sources) for side in ("under", "over")]
    )
    aspirations = np.array(objective.aspirations)
    measure_objective(task.run, number, aspirations, np.ones((len(aspirations), 2)), sides)
    return Expression(sides, np.array(objective.weight))


METHOD = Method(
    "lexicographic",
    stages,
    MethodFamily.VALUES,
    Proves.PARETO_OPTIMAL,
    reads=("tolerance", "weight", "priority", "give_up"),
    takes_targets=True,
)
