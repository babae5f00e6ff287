"""The rows that keep a fuzzy variable's points in order and its spread in bounds."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.fuzzy.rankings import YAGER
from fmolp_cli.model.columns import Columns
from fmolp_cli.problem.problem import Problem


class ShapeRows(NamedTuple):
    """`matrix x <= high`."""

    matrix: Matrix
    high: Floats
    variable: Ints


def ordering_rows(columns: Columns) -> ShapeRows:
    earlier = np.flatnonzero(np.diff(columns.variable) == 0)
    pairs = np.column_stack([earlier, earlier + 1])
    matrix = Matrix(np.arange(len(earlier)).repeat(2), pairs.ravel(), np.tile([1.0, -1.0], len(earlier)))
    return ShapeRows(matrix, np.zeros(len(earlier)), columns.variable[earlier])


def spread_rows(problem: Problem, columns: Columns) -> ShapeRows:
    limited = np.flatnonzero(np.isfinite(problem.variables.table["max_spread"]))
    table = problem.variables.table[limited]
    share = np.where(table["spread_is_share"], table["max_spread"], 0.0)
    values = [-1, 0, 0, 1] - share[:, None] * np.array(problem.scope.ranking.weights or YAGER.weights)
    matrix = Matrix(np.arange(len(limited)).repeat(4), columns.of_point[limited].ravel(), values.ravel())
    return ShapeRows(matrix.collected(), table["max_spread"] - share, limited)
