"""The `min` and `max` of objectives, as hard constraints named `profit.min` and `profit.max`."""

from dataclasses import replace

import numpy as np

from fmolp_cli.base.errors import invalid
from fmolp_cli.base.names import Family, Names
from fmolp_cli.fuzzy.readings import BY_RANK
from fmolp_cli.language import nodes
from fmolp_cli.problem.constraints import Constraints, Group, WrittenRelation, default_rows
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Problem


def with_objective_limits(problem: Problem) -> Problem:
    """Make the rows anew, after a change to an objective."""
    constraints = problem.constraints
    present = np.array([bool(group.limits_objective) for group in constraints.groups], dtype=bool)
    limits = [
        _limit(objective, side)
        for objective in problem.objectives
        for side, limit in enumerate((objective.min, objective.max))
        if np.isfinite(limit)
    ]
    if not (limits or present.any()):
        return problem
    others = constraints.kept(~present[constraints.rows["group"]])
    for limit in limits:
        if (name := limit.groups[0].name) in others.names.declared:
            raise invalid(f"`{name}` is the name of a constraint too: rename that", limit.groups[0].at)
    return replace(problem, constraints=Constraints.joined([others, *limits]))


def _limit(objective: Objective, side: int) -> Constraints:
    name, limit = f"{objective.name}.{('min', 'max')[side]}", (objective.min, objective.max)[side]
    terms, constant = objective.expression
    rows, reading = default_rows(1), objective.reading or BY_RANK
    if objective.reading and (side == 1) != (objective.sense == "minimize"):
        reading = reading.opposite()  # this limit is on the side where the objective is better
    # A ranking weighs a constant differently once it has changed sides, unless it is symmetric.
    weights = objective.ranking.weights
    keeps_its_spread = objective.reading or weights is None or weights == weights[::-1]
    rows["offset"] = constant if keeps_its_spread else objective.ranking(constant)[0]
    rows[("low", "high")[side]], rows["has_end"][:, side] = limit, True
    rows["way"], rows["level"] = reading
    end = nodes.Constant(np.full((1, 1), limit))
    written = WrittenRelation(objective.tree, (None, end) if side else (end, None))
    group = Group(
        name, objective.at, objective.ranking, objective.shape, written, limits_objective=objective.name
    )
    return Constraints(Names([Family(name)]), [group], rows, terms, set_terms=objective.set_terms)
