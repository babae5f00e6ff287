"""Setting one parameter, and removing one name."""

from dataclasses import replace

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import suggestion
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.reading import read_amounts, read_number, read_points
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.objectives import with_key
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.parameters import Parameter
from fmolp_cli.problem.problem import Problem, Removal


def with_value(problem: Problem, parameter: Parameter, value: SourceText) -> Problem:
    """For every parameter but data, which needs a new expansion."""
    section, key, members, _ = parameter
    if section == "constraints":
        return replace(problem, constraints=_constraints_with(problem, parameter, value))
    if section == "objectives":
        objectives = list(problem.objectives)
        objectives[members[0]] = _objective_with(problem, objectives[members[0]], parameter, value)
        return replace(problem, objectives=tuple(objectives))
    if section == "variables":
        table = problem.variables.table.copy()
        table[key][members] = read_number(key, value, problem.scope)
        return replace(problem, variables=problem.variables._replace(table=table))
    return replace(problem, feasibility=read_number(key, value, problem.scope))


def _objective_with(
    problem: Problem, objective: Objective, parameter: Parameter, value: SourceText
) -> Objective:
    if parameter.key == "coef":
        points = read_points(value, problem.scope)
        terms = _with_coefficient(objective.expression.terms, np.array([0]), parameter.variable, points)
        return objective._replace(expression=objective.expression._replace(terms=terms))
    if parameter.key == "steepness":
        return objective._replace(shape=_steepened(objective.shape, value, problem))
    return with_key(objective, parameter.key, value, value, problem.scope)


def _steepened(shape: Shape, value: SourceText, problem: Problem) -> Shape:
    steepness = read_number("steepness", value, problem.scope)
    try:
        return shape.steepened(steepness)
    except ValueError as error:
        raise value.wrong(str(error)) from None


def _with_coefficient(terms: Terms, rows: Ints, variable: int, points: Floats) -> Terms:
    new = Terms(rows, np.full(len(rows), variable), points.repeat(len(rows), axis=0))
    return Terms.joined([terms.without(rows, np.array([variable])), new])


def _constraints_with(problem: Problem, parameter: Parameter, value: SourceText) -> Constraints:
    constraints, scope = problem.constraints, problem.scope
    _, key, members, variable = parameter
    group = constraints.group_of(members[0])
    if key == "coef":
        left = _with_coefficient(constraints.left, members, variable, read_points(value, scope))
        return constraints._replace(left=left, right=constraints.right.without(members, np.array([variable])))
    rows = constraints.rows.copy()
    if key in ("rhs", "low", "high"):
        # The value is the constant once variables stand on the left.
        for end in ("low", "high"):
            rows[end][members] += numbers.negated(rows["offset"][members])
            if key in ("rhs", end):
                rows[end][members[np.isfinite(rows[end][members, 0])]] = read_points(value, scope)
        rows["offset"][members] = 0
    elif key == "tolerance":
        amount, is_share = read_amounts(key, value, scope, ranking=group.ranking)
        rows["tolerance"][members], rows["tolerance_is_share"][members] = amount, is_share
        rows["has_tolerance"][members] = True
    else:
        if key == "steepness":
            _steepened(group.shape, value, problem)
        rows[key][members] = read_number(key, value, scope, group.ranking)
    return constraints._replace(rows=rows)


def without(problem: Problem, removal: Removal) -> Problem:
    section, name = removal
    if section == "objectives":
        known = [objective.name for objective in problem.objectives]
        keep: Mask = np.array([other != name for other in known])
    else:
        names = problem.variables.names if section == "variables" else problem.constraints.names
        known, keep = list(names.declared), ~np.isin(np.arange(len(names)), names.select(name))
    if keep.all():
        raise name.wrong(f"`{name}` is not among the {section}: {suggestion(name, known)}")
    if not keep.any() and section != "constraints":
        raise name.wrong(f"this would leave no {section}: keep at least one")
    constraints = problem.constraints
    if section == "objectives":
        return replace(problem, objectives=tuple(o for o in problem.objectives if o.name != name))
    if section == "constraints":
        left, right = constraints.left.of_rows(keep), constraints.right.of_rows(keep)
        kept = Constraints(names.kept(keep), constraints.groups, constraints.rows[keep], left, right)
        return replace(problem, constraints=kept)
    return replace(
        problem,
        variables=problem.variables._replace(names=names.kept(keep), table=problem.variables.table[keep]),
        objectives=tuple(
            o._replace(expression=o.expression._replace(terms=o.expression.terms.of_variables(keep)))
            for o in problem.objectives
        ),
        constraints=constraints._replace(
            left=constraints.left.of_variables(keep), right=constraints.right.of_variables(keep)
        ),
    )
