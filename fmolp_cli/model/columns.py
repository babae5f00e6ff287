"""Variables to crisp columns. A fuzzy variable is its ascending points (Kumar and Bhatia)."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.linear import Terms
from fmolp_cli.problem.variables import Kind, Variables


class Columns(NamedTuple):
    lower: Floats
    upper: Floats
    integer: Mask
    variable: Ints
    of_point: Ints  # for each variable, the column of each point; one column wide if none is fuzzy

    @property
    def fuzzy(self) -> Mask:
        fuzzy: Mask = self.of_point[:, 0] != self.of_point[:, -1]
        return fuzzy

    def plan(self, x: Floats) -> Floats:
        """The model's own part of a solver's answer, with no fuzzy points out of order by rounding."""
        plan = x[: len(self.lower)].copy()
        plan[self.of_point] = np.maximum.accumulate(plan[self.of_point], axis=1)
        return plan

    def weighed(self, terms: Terms, weights: Floats) -> Matrix:
        """Each row as the sum of its four points, by that row's `weights`."""
        if self.of_point.shape[1] == 1:
            return Matrix(terms.row, terms.variable, weighed(terms.points, weights, terms.row))
        on_fuzzy = self.fuzzy[terms.variable]
        crisp, (row, variable, points) = terms.entries(~on_fuzzy), terms.entries(on_fuzzy)
        points, own = numbers.widened(points), self.of_point[variable]
        columns = np.where(points < 0, own[:, ::-1], own)
        return Matrix.joined(
            [
                Matrix(
                    crisp.row, self.of_point[crisp.variable, 0], weighed(crisp.points, weights, crisp.row)
                ),
                Matrix(row.repeat(4), columns.ravel(), (points * weights[row]).ravel()),
            ]
        )

    def fuzzy_sum(self, terms: Terms, x: Floats) -> Floats:
        """The points of the terms' sum at a plan."""
        terms = terms.entries((x[self.of_point[:, -1]] != 0)[terms.variable])
        total: Floats = numbers.product(terms.points, x[self.of_point[terms.variable]]).sum(axis=0)
        return total


def weighed(points: Floats, weights: Floats, row: Ints) -> Floats:
    """Measured from the first point, so that a crisp number keeps every digit."""
    first = points[:, 0]
    if points.shape[1] == 1:
        return first
    with np.errstate(invalid="ignore"):
        spread = sum((points[:, k] - first) * weights[:, k][row] for k in (1, 2, 3))
    return np.where(np.isfinite(first), first + spread, first)


def build_columns(variables: Variables) -> Columns:
    table, kind = variables.table, variables.table["kind"]
    widths = np.select([kind == Kind.FUZZY, kind == Kind.FUZZY_TRIANGULAR], [4, 3], 1)
    variable = np.arange(len(table)).repeat(widths)
    of_point = (np.cumsum(widths) - widths)[:, None]
    if variables.fuzzy.any():
        of_point = of_point + np.array([[0] * 4, [0] * 4, [0] * 4, [0, 1, 1, 2], [0, 1, 2, 3]])[widths]
    binary = kind == Kind.BINARY
    lower = np.where(binary, np.maximum(table["min"], 0), table["min"])
    upper = np.where(binary, np.minimum(table["max"], 1), table["max"])
    integer = binary | (kind == Kind.INTEGER)
    return Columns(lower[variable], upper[variable], integer[variable], variable, of_point)
