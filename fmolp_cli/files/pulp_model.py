"""A PuLP `LpProblem` as a `LinearModel`, under the user's names. The problem is left as it is."""

import math
import sys
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.errors import Position, invalid, quoted
from fmolp_cli.files.linear_model import LinearModel, LinearObjective
from fmolp_cli.files.model_builder import INFINITY, NOT_LINEAR, open_ends

_PLACEHOLDER = "__dummy"  # PuLP's solvers leave this variable, which is 0, in empty rows and objectives.


def is_lp_problem(value: object) -> bool:
    """Tell without importing PuLP, since whoever made such a value has imported it."""
    return "pulp" in sys.modules and isinstance(value, sys.modules["pulp"].LpProblem)


def read_lp_problem(problem: Any, at: Position) -> LinearModel:
    """Convert the problem. `at` is where it was given."""
    import pulp

    if problem.sos1 or problem.sos2:
        raise invalid(f"the LpProblem has special ordered sets (SOS): {NOT_LINEAR}", at)
    variables = [variable for variable in problem.variables() if variable.name != _PLACEHOLDER]
    if not variables:
        raise invalid("the LpProblem has no variables: add its objective and constraints first", at)
    constraints = problem.constraints()
    objective = pulp.LpAffineExpression() if problem.objective is None else problem.objective
    column_names, row_names = [variable.name for variable in variables], _row_names(constraints)
    for what, names in (("variable", column_names), ("constraint", row_names)):
        if repeated := [name for name, uses in Counter(names).items() if uses > 1]:
            raise invalid(f"more than one {what} is named {quoted(repeated)}: give each its own name", at)

    columns = {name: column for column, name in enumerate(column_names)}
    matrix, own = _matrix(constraints, columns), _matrix([objective], columns)
    costs = np.bincount(own.column, own.value, len(columns)).astype(float)
    senses = np.array([constraint.sense for constraint in constraints])
    sides = np.array([0.0 - constraint.constant for constraint in constraints], dtype=float)
    row_lower = np.where(senses == pulp.LpConstraintLE, -math.inf, sides)
    row_upper = np.where(senses == pulp.LpConstraintGE, math.inf, sides)
    lower = np.array([-math.inf if one.lowBound is None else one.lowBound for one in variables], dtype=float)
    upper = np.array([math.inf if one.upBound is None else one.upBound for one in variables], dtype=float)
    title = "objective"  # as in a file: its own name is lost once PuLP has solved the problem

    wrong = [title] * (not np.abs(np.append(costs, objective.constant)).max() < INFINITY)
    wrong += [row_names[row] for row in np.unique(matrix.row[~np.isfinite(matrix.value)])]
    wrong += [row_names[row] for row in open_ends(row_lower, row_upper)]
    wrong += [column_names[column] for column in open_ends(lower, upper)]
    if wrong:
        raise invalid(f"a number in {quoted(dict.fromkeys(wrong))} is NaN or too large: correct it", at)
    return LinearModel(
        column_names,
        lower,
        upper,
        np.array([variable.cat != pulp.LpContinuous for variable in variables]),
        row_names,
        row_lower,
        row_upper,
        matrix.collected(),
        [LinearObjective(title, problem.sense == pulp.LpMaximize, costs, float(objective.constant))],
    )


def _row_names(constraints: Sequence[Any]) -> list[str]:
    """Name a constraint without a name `_C1`, `_C2`, ..., as PuLP does."""
    taken = {constraint.name for constraint in constraints}
    unused = (name for number in count(1) if (name := f"_C{number}") not in taken)
    return [constraint.name or next(unused) for constraint in constraints]


def _matrix(expressions: Sequence[Any], columns: dict[str, int]) -> Matrix:
    rows, places, values = [], [], []
    for row, expression in enumerate(expressions):
        for variable, value in expression.items():
            if variable.name != _PLACEHOLDER:
                rows.append(row)
                places.append(columns[variable.name])
                values.append(value)
    return Matrix(
        np.array(rows, dtype=np.intp), np.array(places, dtype=np.intp), np.array(values, dtype=float)
    )
