"""Helpers y = max(a1, ..., an) as columns and rows.

The rows y >= a always stand. They are enough where every use is better off with a smaller y, which is the
convex case. Otherwise a binary z for each argument picks the largest: y <= a + M (1 - z), with sum z = 1.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix, max_by
from fmolp_cli.base.errors import Position
from fmolp_cli.language.linear import Maximum
from fmolp_cli.model.big_m import Ranges, UnboundedRow
from fmolp_cli.model.columns import Columns
from fmolp_cli.model.rewriting.draft import Draft, diagonal


class MaximumColumns(NamedTuple):
    """Helper i is the largest row of `matrix x + constants` among those whose `group` is i."""

    columns: Ints
    matrix: Matrix
    constants: Floats
    group: Ints
    label: str
    function: str
    at: Position

    def arguments(self, x: Floats) -> Floats:
        return self.matrix.times(x, len(self.group)) + self.constants

    def fill(self, x: Floats) -> None:
        x[self.columns] = max_by(self.group, self.arguments(x), len(self.columns), -np.inf)

    def kept(self, keep: Mask) -> "MaximumColumns":
        if keep.all():
            return self
        own = keep[self.group]
        return self._replace(
            columns=self.columns[keep],
            matrix=self.matrix.rows(own),
            constants=self.constants[own],
            group=(np.cumsum(keep) - 1)[self.group[own]],
        )

    def above_arguments(self) -> Matrix:
        """Return the rows y - a, without their constants."""
        return Matrix.joined(
            [diagonal(self.columns[self.group], 1), self.matrix._replace(value=-self.matrix.value)]
        )


class _Choices(NamedTuple):
    """A binary for each argument, which is 1 for the first of the largest."""

    maxima: MaximumColumns
    binaries: Ints

    def fill(self, x: Floats) -> None:
        order = np.lexsort((-self.maxima.arguments(x), self.maxima.group))
        x[self.binaries[order[np.flatnonzero(np.diff(self.maxima.group, prepend=-1))]]] = 1


def add_maxima(
    draft: Draft, helpers: Sequence[Maximum], directions: Floats
) -> tuple[list[MaximumColumns], list[MaximumColumns]]:
    """Give a column to each helper that is used. Return them all, and those that need binaries.

    `directions` holds, for each objective, whether it may gain from being (lower, higher).
    """
    first, count = len(draft.columns.variable), sum(block.size for block in helpers)
    maxima = [_in_columns(block, draft.columns) for block in helpers]
    wanted = _wanted(draft, maxima, directions, first + count)
    for block, own in zip(helpers, maxima, strict=True):
        if block.is_negative_part:
            wanted[own.columns[_of_nonnegative_variables(own, draft.columns)]] = False
    used = wanted[:, 0] | wanted[:, 1]
    used[:first] = True
    number = np.cumsum(used) - 1

    def renumbered(matrix: Matrix) -> Matrix:
        if used.all():
            return matrix
        kept = matrix.entries(used[matrix.column])
        return kept._replace(column=number[kept.column])

    draft.rows, draft.costs = (
        draft.rows._replace(matrix=renumbered(draft.rows.matrix)),
        renumbered(draft.costs),
    )
    draft.denominators = renumbered(draft.denominators)
    placed, concave = [], []
    for own in (own.kept(used[own.columns]) for own in maxima if used[own.columns].any()):
        columns = draft.add_columns(own.label, _floors(own), np.inf)
        placed.append(own._replace(columns=columns, matrix=renumbered(own.matrix)))
        draft.add_helpers(placed[-1])
        varying = np.bincount(placed[-1].matrix.row, minlength=len(own.group)) > 0
        draft.add_rows(own.label, placed[-1].above_arguments().rows(varying), own.constants[varying], np.inf)
        if (gains := wanted[own.columns, 1]).any():
            concave.append(placed[-1].kept(gains))
    return placed, concave


def _in_columns(helpers: Maximum, columns: Columns) -> MaximumColumns:
    (row, variable, points), constant = helpers.arguments
    matrix = Matrix(row, columns.points_of(variable)[:, 0], points[:, 0]).collected()
    own = columns.points_of(helpers.first + np.arange(helpers.size))[:, 0]
    label = ".".join(filter(None, (helpers.declaration, helpers.function)))
    return MaximumColumns(own, matrix, constant[:, 0], helpers.group, label, helpers.function, helpers.at)


def _wanted(draft: Draft, maxima: Sequence[MaximumColumns], directions: Floats, count: int) -> Mask:
    """Find for each column whether some use gains from its being (lower, higher), from the outside in."""
    wanted = np.zeros((count, 2), dtype=bool)

    def pass_on(matrix: Matrix, of_rows: Mask) -> None:
        for side in (0, 1):
            _, column, value = matrix.entries(of_rows[matrix.row, side])
            wanted[column, np.where(value > 0, side, 1 - side)] = True

    pass_on(draft.rows.matrix, np.isfinite([draft.rows.high, draft.rows.low]).T)
    pass_on(draft.costs.collected(), directions > 0)
    wanted[draft.denominators.column, 0] = True  # their sign is checked, whatever the ratio's limit
    for own in reversed(maxima):
        pass_on(own.matrix, wanted[own.columns[own.group]])
    return wanted


def _of_nonnegative_variables(negative_parts: MaximumColumns, columns: Columns) -> Ints:
    row, column, _ = negative_parts.matrix.entries(negative_parts.matrix.column < len(columns.variable))
    return negative_parts.group[row[columns.lower[column] >= 0]]


def _floors(maxima: MaximumColumns) -> Floats:
    """An argument without variables is a bound rather than a row."""
    fixed = np.bincount(maxima.matrix.row, minlength=len(maxima.group)) == 0
    least = 0.0 if maxima.function == "abs" else -np.inf
    return max_by(maxima.group[fixed], maxima.constants[fixed], len(maxima.columns), least)


def add_choices(draft: Draft, maxima: MaximumColumns, ranges: Ranges) -> None:
    count, group = len(maxima.group), maxima.group
    try:
        least, most = (
            end + maxima.constants for end in ranges.of(maxima.matrix, np.ones((count, 2), dtype=bool))
        )
    except UnboundedRow as unbounded:
        raise unbounded.error(f"this `{maxima.function}` is not convex where it is used", maxima.at) from None
    # An argument that is not picked lies below the largest of the others by no more than this.
    order = np.lexsort((-most, group))
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    top, second = order[starts], order[np.minimum(starts + 1, np.append(starts[1:], count) - 1)]
    big_m = np.maximum(most[np.where(np.arange(count) == top[group], second[group], top[group])] - least, 0)
    binaries = draft.add_binaries(f"{maxima.label}.picked", count)
    draft.add_helpers(_Choices(maxima, binaries))
    matrix = Matrix.joined([maxima.above_arguments(), diagonal(binaries, big_m)])
    draft.add_rows(f"{maxima.label}.if_picked", matrix, -np.inf, maxima.constants + big_m)
    ones = np.ones(len(maxima.columns))
    draft.add_rows(f"{maxima.label}.one_picked", Matrix(group, binaries, np.ones(count)), ones, ones)
