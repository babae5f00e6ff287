"""Warns about a problem and its plan."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Mask
from fmolp_cli.base.errors import listing, quoted
from fmolp_cli.base.text import number
from fmolp_cli.base.tolerances import FEASIBLE, ROUNDING, SAME
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.method import Method, MethodFamily
from fmolp_cli.problem.objective import NADIR
from fmolp_cli.problem.problem import Problem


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
        "reference": [one.name for one in objectives if one.reference != 1]
        + declared(constraints.flexible & (rows["reference"] != 1)),
        "give_up": [one.name for one in objectives if one.give_up],
    }
    ignored = {f"`{key}`": names for key, names in stated.items() if key not in method.reads}
    if method.family is MethodFamily.VALUES:
        ignored["`aspiration`, `tolerance` and `worst`"] = [
            one.name for one in objectives if one.states_goal and one.sense != "target"
        ]
        ignored["`tolerance`"] = ignored.get("`tolerance`", []) + [
            one.name for one in objectives if one.sense == "target" and one.states_worst
        ]
        ignored["`when`"] = [one.name for one in objectives if one.when and one.sense != "target"]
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
        ~np.isnan(rows["alpha"])
        | (rows["weight"] != 1)
        | (rows["priority"] != 1)
        | (rows["reference"] != 1)
        | curved[rows["group"]]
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


def derived_worst(plan: Evaluation, method: Method) -> Iterator[str]:
    """Warn of a satisfaction of 0 that rests on a worst value which the user did not choose."""
    if method.family is not MethodFamily.DEGREES:
        return
    objectives = zip(plan.model.objectives, plan.degrees.tolist(), strict=False)
    at_zero = [one for one, degree in objectives if degree <= SAME]
    if names := [one.name for one in at_zero if not one.states_worst]:
        yield (
            f"satisfaction is 0 because the worst value of {quoted(names)} was derived from the payoff "
            "table, which may shut out good plans: state a `tolerance` or a `worst`, such as `anti-ideal`"
        )
    elif names := [one.name for one in at_zero if one.worst == NADIR]:
        yield (
            f"satisfaction is 0 because the worst value of {quoted(names)} is the nadir, which this plan "
            "reaches: state a `tolerance` or a number as `worst` to tell such plans apart"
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
    """Warn of a plan that a degree method would not choose, though objectives play no part in feasibility."""
    pairs = (
        zip(plan.model.objectives, plan.attainments, strict=True)
        if method.family is MethodFamily.DEGREES
        else ()
    )
    if names := [
        one.name
        for one, attainment in pairs
        if attainment
        and (one.alpha or not method.passes_tolerances)
        and attainment.t > float(one.shape.reach(np.array(one.alpha))) + FEASIBLE
    ]:
        yield (
            f"{subject} misses {quoted(names)} by more than the `tolerance` and `alpha` allow, "
            f"so `{method.name}` would not accept it"
        )


def _instead_of(new: float, old: float) -> str:
    """Write two values, in more digits where the usual six would make them alike."""
    if number(new) == number(old):
        return f"{new:.13g} instead of {old:.13g}"
    return f"{number(new)} instead of {number(old)}"


def dominated(plan: Evaluation, better: Evaluation) -> str:
    model, count = plan.model, len(plan.goals)
    is_whole = np.array([model.columns.integer[costs != 0].all() for costs in model.costs])
    noise = np.where(is_whole, ROUNDING, FEASIBLE / 10) * model.sizes(plan.x)
    changed = np.abs(better.values - plan.values) > noise
    gains = [
        f"{model.objectives[n].name} {_instead_of(better.values[n], plan.values[n])}"
        for n in np.flatnonzero(changed)
    ]
    for goal in np.flatnonzero(better.flexible_t < plan.flexible_t - FEASIBLE / 10):
        name = model.problem.constraints.names[model.flexible.constraint[goal]]
        gains.append(
            f"{name} at degree {better.degrees[count + goal]:.4g} instead of {plan.degrees[count + goal]:.4g}"
        )
    return f"this plan is dominated: another has {listing(gains, most=5)}, and is no worse in anything"
