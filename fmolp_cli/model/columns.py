"""Variables to crisp columns. A fuzzy variable is its ascending points (Kumar and Bhatia)."""

from typing import NamedTuple, Protocol

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.defuzzifying import weighed
from fmolp_cli.language.linear import Terms
from fmolp_cli.problem.variables import Kind, Variables


class HelperColumns(Protocol):
    """Columns that a rewriting has added. Their values follow from the columns before them."""

    def fill(self, x: Floats) -> None: ...


class Columns(NamedTuple):
    """The columns of the user's variables, and after them the helpers."""

    lower: Floats
    upper: Floats
    integer: Mask
    variable: Ints  # for each of the user's columns
    of_point: Ints  # for each variable, the column of each point; one column wide if none is fuzzy
    helpers: tuple[HelperColumns, ...] = ()

    @property
    def fuzzy(self) -> Mask:
        fuzzy: Mask = self.of_point[:, 0] != self.of_point[:, -1]
        return fuzzy

    def plan(self, x: Floats) -> Floats:
        """Return the model's own part of a solver's answer, with no fuzzy points out of order by rounding."""
        plan = x[: len(self.lower)].copy()
        plan[self.of_point] = np.maximum.accumulate(plan[self.of_point], axis=1)
        return self.completed(plan)

    def completed(self, x: Floats) -> Floats:
        """Give each helper the value that the user's variables imply.

        In a solver's answer it may have slack.
        """
        if not self.helpers:
            return x
        x = np.append(x[: len(self.variable)], np.zeros(len(self.lower) - len(self.variable)))
        for helpers in self.helpers:
            helpers.fill(x)
        return x

    def points_of(self, quantities: Ints) -> Ints:
        """Return the columns of each quantity's points, while every helper quantity has a column."""
        if self.of_point.shape[1] == 1:
            return quantities[:, None]
        count = len(self.of_point)
        own = self.of_point[np.minimum(quantities, count - 1)]
        return np.where(quantities[:, None] < count, own, quantities[:, None] - count + len(self.variable))

    def are_fuzzy(self, quantities: Ints) -> Mask:
        points = self.points_of(quantities)
        return np.asarray(points[:, 0] != points[:, -1])

    def weighed(self, terms: Terms, weights: Floats) -> Matrix:
        """Write each row as the sum of its four points, by that row's `weights`."""
        if self.of_point.shape[1] == 1:
            return Matrix(terms.row, terms.variable, weighed(terms.points, weights, terms.row))
        on_fuzzy = self.are_fuzzy(terms.variable)
        crisp, (row, variable, points) = terms.entries(~on_fuzzy), terms.entries(on_fuzzy)
        points, own = numbers.widened(points), self.of_point[variable]
        columns = np.where(points < 0, own[:, ::-1], own)
        on_crisp = weighed(crisp.points, weights, crisp.row)
        return Matrix.joined(
            [
                Matrix(crisp.row, self.points_of(crisp.variable)[:, 0], on_crisp),
                Matrix(row.repeat(4), columns.ravel(), (points * weights[row]).ravel()),
            ]
        )


def build_columns(variables: Variables) -> Columns:
    table, kind = variables.table, variables.table["kind"]
    widths = np.select([kind == Kind.FUZZY, kind == Kind.FUZZY_TRIANGULAR], [4, 3], 1)
    variable = np.arange(len(table)).repeat(widths)
    of_point = (np.cumsum(widths) - widths)[:, None]
    if variables.fuzzy.any():
        of_point = of_point + np.array([[0] * 4, [0] * 4, [0] * 4, [0, 1, 1, 2], [0, 1, 2, 3]])[widths]
    binary, may_be_zero = kind == Kind.BINARY, variables.semicontinuous
    lower, upper = table["min"].copy(), table["max"].copy()
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    lower[may_be_zero], upper[may_be_zero] = (
        np.minimum(lower[may_be_zero], 0),
        np.maximum(upper[may_be_zero], 0),
    )
    integer = binary | (kind == Kind.INTEGER) | (kind == Kind.SEMIINTEGER)
    return Columns(lower[variable], upper[variable], integer[variable], variable, of_point)
