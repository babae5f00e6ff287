"""Setting one parameter, and removing one name."""

from dataclasses import replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import suggestion
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.readings import WAY_NUMBERS, Reading
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.reading import read_amounts, read_numbers, read_points
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.objective_keys import with_key
from fmolp_cli.problem.building.objective_limits import with_objective_limits
from fmolp_cli.problem.constraints import NOT_STATED, Constraints
from fmolp_cli.problem.keys import KEYS
from fmolp_cli.problem.objective import Amount, Objective
from fmolp_cli.problem.parameters import SIDES, Parameter, members_named
from fmolp_cli.problem.problem import Problem, Removal


def with_value(problem: Problem, parameter: Parameter, value: SourceText) -> Problem:
    """Set any parameter but data, which needs a new expansion."""
    section, key, members, *_ = parameter
    if section == "constraints":
        return replace(problem, constraints=_constraints_with(problem, parameter, value))
    if section == "objectives":
        objectives = list(problem.objectives)
        for number in members.tolist():
            objectives[number] = _objective_with(problem, objectives[number], parameter, value)
        return with_objective_limits(replace(problem, objectives=tuple(objectives)))
    number = float(read_numbers(key, value, problem.scope, rule=KEYS[key].rule)[0])
    if section == "defaults":
        return replace(problem, reading=Reading(WAY_NUMBERS[key], number))
    table = problem.variables.table.copy()
    table[key][members] = number
    return replace(problem, variables=problem.variables._replace(table=table))


def _objective_with(
    problem: Problem, objective: Objective, parameter: Parameter, value: SourceText
) -> Objective:
    if parameter.key == "coef":
        change = np.array([0]), parameter.variable, read_points(value, problem.scope)
        expression = objective.expression._replace(
            terms=_with_coefficient(objective.expression.terms, *change)
        )
        return objective._replace(
            expression=expression, set_terms=_with_coefficient(objective.set_terms, *change)
        )
    if parameter.key == "steepness":
        return objective._replace(shape=_steepened(objective.shape, value, problem))
    texts = (value,) if parameter.key == "aspiration" else (value, value)
    (changed,) = with_key([objective], KEYS[parameter.key], texts, problem.scope)
    if not (parameter.aspect and changed.tolerance):
        return changed
    below, above = objective.tolerance or (Amount(0.0), Amount(0.0))
    amount = changed.tolerance[0]
    return changed._replace(tolerance=(amount, above) if parameter.aspect == "below" else (below, amount))


def _steepened(shape: Shape, value: SourceText, problem: Problem) -> Shape:
    steepness = float(read_numbers("steepness", value, problem.scope)[0])
    try:
        return shape.steepened(steepness)
    except ValueError as error:
        raise value.wrong(str(error)) from None


def _with_coefficient(terms: Terms, rows: Ints, variable: int, points: Floats) -> Terms:
    new = Terms(rows, np.full(len(rows), variable), points.repeat(len(rows), axis=0))
    return Terms.joined([terms.without(rows, np.array([variable])), new])


def _constraints_with(problem: Problem, parameter: Parameter, value: SourceText) -> Constraints:
    constraints, scope = problem.constraints, problem.scope
    _, key, members, variable, side, _ = parameter
    group, rule = constraints.group_of(members[0]), KEYS[key].rule
    if key == "coef":
        change = members, variable, read_points(value, scope)
        return constraints._replace(
            left=_with_coefficient(constraints.left, *change),
            right=constraints.right.without(members, np.array([variable])),
            set_terms=_with_coefficient(constraints.set_terms, *change),
        )
    rows = constraints.rows.copy()
    if key in ("rhs", "low", "high"):
        rows[members] = _with_limit(rows[members], key, value, problem)
    elif key == "tolerance":
        amount, is_share = read_amounts(key, value, scope, ranking=group.ranking, rule=rule)
        place = members, SIDES.index(side) if side else slice(None)
        rows["tolerance"][place], rows["tolerance_is_share"][place] = amount[0], is_share
        rows["has_tolerance"][members] = True
    else:
        if key == "steepness":
            _steepened(group.shape, value, problem)
        number = read_numbers(key, value, scope, ranking=group.ranking, rule=rule)
        if key in WAY_NUMBERS:
            rows["way"][members], rows["level"][members] = WAY_NUMBERS[key], number
        else:
            rows[key][members] = number
    return constraints._replace(rows=rows)


def _with_limit(rows: NDArray[np.void], key: str, value: SourceText, problem: Problem) -> NDArray[np.void]:
    """The value is the constant once variables stand on the left, or the limit of a ratio."""
    points, moves = read_points(value, problem.scope, allows_infinity=True), ~rows["is_ratio"]
    for side, end in enumerate(("low", "high")):
        rows[end][moves] += numbers.negated(rows["offset"][moves])
        if key in ("rhs", end):
            chosen = rows["has_end"][:, side]
            if chosen.any() and points[0, 0] == (np.inf, -np.inf)[side]:
                raise value.wrong("no plan can meet this `inf`: it means no limit, so turn its sign round")
            rows[end][chosen], rows["end_is_set"][chosen, side] = points, True
    rows["offset"][moves] = 0
    return rows


def without(problem: Problem, removal: Removal) -> Problem:
    section, name = removal
    names = {"variables": problem.variables.names, "constraints": problem.constraints.names}.get(section)
    keep: Mask = np.ones(len(problem.objectives if names is None else names), dtype=bool)
    keep[members_named(problem, section, name)] = False
    if keep.all():
        known = [objective.name for objective in problem.objectives] if names is None else names.declared
        raise name.wrong(f"`{name}` is not among the {section}: {suggestion(name, known)}")
    if not keep.any() and section != "constraints":
        raise name.wrong(f"this would leave no {section}: keep at least one")
    if section == "objectives":
        return with_objective_limits(replace(problem, objectives=tuple(compress(problem.objectives, keep))))
    if section == "constraints":
        return replace(problem, constraints=problem.constraints.kept(keep))
    return _with_variables(problem, keep)


def _with_variables(problem: Problem, keep: Mask) -> Problem:
    """A removed variable counts as 0, also where it switches a row."""
    variables, rows = problem.variables, problem.constraints.rows.copy()
    switched = rows["switch"] != NOT_STATED
    lost = switched & ~keep[rows["switch"]]
    off = lost & rows["switch_value"]
    rows["low"][off], rows["high"][off] = -np.inf, np.inf
    rows["switch"] = np.where(switched & ~lost, (np.cumsum(keep) - 1)[rows["switch"]], NOT_STATED)
    quantities = np.append(keep, np.ones(problem.quantity_count - len(keep), dtype=bool))
    problem = problem.renumbered(lambda terms: terms.of_variables(quantities), int(keep.sum()))
    return replace(
        problem,
        variables=variables._replace(names=variables.names.kept(keep), table=variables.table[keep]),
        constraints=problem.constraints._replace(rows=rows),
    )
