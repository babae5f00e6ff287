"""Warnings about a problem and its plan."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Mask
from fmolp_cli.base.errors import listing, quoted
from fmolp_cli.base.text import number
from fmolp_cli.evaluation.evaluation import FEASIBLE, Evaluation
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.method import Method, MethodFamily
from fmolp_cli.model.blocks import SourceType
from fmolp_cli.problem.problem import Problem
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.big_m import MOST_BRANCHED, big_m_columns


def ignored_keys(problem: Problem, method: Method) -> Iterator[str]:
    constraints, objectives = problem.constraints, problem.objectives
    rows = constraints.rows

    def declared(which: Mask) -> list[str]:
        return [
            constraints.groups[group].name
            for group in np.flatnonzero(np.bincount(rows["group"][which])).tolist()
        ]

    stated = {
        "tolerance": declared(constraints.flexible),
        "weight": [one.name for one in objectives if one.weight != (1, 1)] + declared(rows["weight"] != 1),
        "priority": [one.name for one in objectives if one.priority != (1, 1)]
        + declared(rows["priority"] != 1),
    }
    ignored = {f"`{key}`": names for key, names in stated.items() if key not in method.reads}
    if method.family is MethodFamily.VALUES:
        ignored["`aspiration`, `tolerance` and `worst`"] = [one.name for one in objectives if one.states_goal]
    if method.family is not MethodFamily.DEGREES:
        ignored["`alpha`"] = [one.name for one in objectives if one.alpha]
    if method.one_objective and "weight" in method.reads:
        ignored["`weight`"] = [one.name for one in objectives if one.weight != (1, 1)]
    if method.family is MethodFamily.DEGREES and "weight" in method.reads:
        ignored["smaller `weight`"] = [one.name for one in objectives if one.weight[0] != one.weight[1]]
    for keys, names in ignored.items():
        if names:
            yield f"`{method.name}` ignores the {keys} of {quoted(names)}"
    default_shape = problem.source.spec.membership is not None
    curved = np.array(
        [group.shape != LINEAR and not default_shape for group in constraints.groups], dtype=bool
    )
    goal_keys = (
        ~np.isnan(rows["alpha"]) | (rows["weight"] != 1) | (rows["priority"] != 1) | curved[rows["group"]]
    )
    if names := declared(goal_keys & ~rows["has_tolerance"]):
        yield (
            f"without a `tolerance` a constraint is hard, so the goal keys of {quoted(names)} have no effect"
        )
    yield from _idle_patterns(problem)


def _idle_patterns(problem: Problem) -> Iterator[str]:
    constraints, imported = problem.constraints, problem.source.spec.model
    used = {constraints.groups[group].name for group in set(constraints.rows["group"].tolist())}
    for pattern in imported.flexible if imported else ():
        if pattern not in used:
            yield (
                f"`{pattern}` makes no row flexible: a later pattern or an exact name wins, "
                "and an equality needs its exact name"
            )


def unsafe_big_m(formulation: Formulation) -> Iterator[str]:
    if formulation.model.is_integer:
        _, lower, upper, integer, matrix, *_ = formulation.program(NOTHING)
        columns = big_m_columns(matrix, integer & (upper - lower == 1))
        sources = np.concatenate([block.sources for block in formulation.column_blocks])[columns]
        if len(columns) > MOST_BRANCHED:
            names = quoted(
                formulation.model.declaration(source)[0]
                for source in sources[sources["type"] != SourceType.NONE]
            )
            yield (
                f"the coefficients of {names} are over a million times the others in their rows, "
                "so a solver may miss the best plan: use tighter bounds as big-M"
            )


def all_spread(plan: Evaluation) -> Iterator[str]:
    variables = plan.model.problem.variables
    points = plan.x[plan.model.columns.of_point]
    if points.shape[1] == 4:
        wide = (
            (points[:, 1] <= FEASIBLE * points[:, 3])
            & (points[:, 3] > 0)
            & np.isinf(variables.table["max_spread"])
        )
        if names := [variables.names[variable] for variable in np.flatnonzero(wide)]:
            yield f"the plan for {quoted(names)} is all spread, and may well be 0: limit it with `max_spread`"


def unacceptable(plan: Evaluation, method: Method, subject: str) -> Iterator[str]:
    """Objectives play no part in feasibility, but a degree method would not choose such a plan."""
    pairs = (
        zip(plan.model.objectives, plan.attainments, strict=True)
        if method.family is MethodFamily.DEGREES
        else ()
    )
    if names := [
        one.name
        for one, attainment in pairs
        if attainment and attainment.t > float(one.shape.reach(np.array(one.alpha))) + FEASIBLE
    ]:
        yield (
            f"{subject} misses {quoted(names)} by more than the `tolerance` and `alpha` allow, "
            f"so `{method.name}` would not accept it"
        )


def dominated(plan: Evaluation, better: Evaluation) -> str:
    model, count = plan.model, len(plan.goals)
    changed = np.abs(better.values - plan.values) > FEASIBLE * model.sizes(plan.x) / 10
    gains = [
        f"{model.objectives[n].name} {number(better.values[n])} instead of {number(plan.values[n])}"
        for n in np.flatnonzero(changed)
    ]
    for goal in np.flatnonzero(better.flexible_t < plan.flexible_t - FEASIBLE / 10):
        name = model.problem.constraints.names[model.flexible.constraint[goal]]
        gains.append(
            f"{name} at degree {better.degrees[count + goal]:.4g} instead of {plan.degrees[count + goal]:.4g}"
        )
    return f"this plan is dominated: another has {listing(gains, most=5)}, and is no worse in anything"
