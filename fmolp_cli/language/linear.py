"""Linear expressions with fuzzy coefficients, one for each pass of an index context."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask, runs, sum_by
from fmolp_cli.base.errors import Position
from fmolp_cli.fuzzy import numbers


class Terms(NamedTuple):
    """Terms as written: a variable may occur in a row more than once."""

    row: Ints = NO_INTS
    variable: Ints = NO_INTS
    points: Floats = np.zeros((0, 1))

    @staticmethod
    def joined(parts: Sequence[Terms]) -> Terms:
        parts = [part for part in parts if len(part.row)] or [Terms()]
        if len(parts) == 1:
            return parts[0]
        rows, variables, points = zip(*parts, strict=True)
        return Terms(np.concatenate(rows), np.concatenate(variables), numbers.joined(points))

    def entries(self, which: Mask | Ints) -> Terms:
        return Terms(self.row[which], self.variable[which], self.points[which])

    def negated(self) -> Terms:
        return self._replace(points=numbers.negated(self.points))

    def shifted(self, rows: int) -> Terms:
        return self._replace(row=self.row + rows) if rows else self

    def of_rows(self, keep: Mask) -> Terms:
        kept = self.entries(keep[self.row])
        return kept._replace(row=(np.cumsum(keep) - 1)[kept.row])

    def of_variables(self, keep: Mask) -> Terms:
        kept = self.entries(keep[self.variable])
        return kept._replace(variable=(np.cumsum(keep) - 1)[kept.variable])

    def sorted_by_row(self) -> Terms:
        return self if (np.diff(self.row) >= 0).all() else self.entries(np.argsort(self.row, kind="stable"))

    def without(self, rows: Ints, variables: Ints) -> Terms:
        return self.entries(~(np.isin(self.row, rows) & np.isin(self.variable, variables)))


class Linear(NamedTuple):
    terms: Terms
    constant: Floats  # a row for each pass

    @staticmethod
    def of_number(points: Floats, passes: int) -> Linear:
        return Linear(Terms(), points if len(points) == passes else np.repeat(points, passes, axis=0))

    @staticmethod
    def zero() -> Linear:
        return Linear(Terms(), np.zeros((1, 1)))

    @property
    def varies(self) -> bool:
        return len(self.terms.row) > 0

    def negated(self) -> Linear:
        return Linear(self.terms.negated(), numbers.negated(self.constant))

    @staticmethod
    def stacked(parts: Sequence[Linear]) -> Linear:
        """Lay the passes of several expressions end to end."""
        starts = np.cumsum([0, *(len(part.constant) for part in parts)])
        terms = [part.terms.shifted(int(start)) for part, start in zip(parts, starts, strict=False)]
        return Linear(Terms.joined(terms), numbers.joined([part.constant for part in parts]))

    def plus(self, other: Linear) -> Linear:
        return Linear(Terms.joined([self.terms, other.terms]), self.constant + other.constant)

    def take(self, passes: Ints) -> Linear:
        """Return the given passes in that order. One may be taken many times."""
        terms = self.terms.sorted_by_row()
        row, which = members_of(terms.row, passes)
        return Linear(terms.entries(which)._replace(row=row), self.constant[passes])

    def summed(self, outer: Ints, passes: int) -> Linear:
        """Add pass i to the pass `outer[i]` of the enclosing loops."""
        width = self.constant.shape[1]
        cells = outer if width == 1 else (outer[:, None] * width + np.arange(width)).ravel()
        constant = sum_by(cells, self.constant.ravel(), passes * width).reshape(passes, width)
        return Linear(self.terms._replace(row=outer[self.terms.row]), constant)


def members_of(groups: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """List the items of each wanted group: its place in `wanted`, and the item. `groups` ascends."""
    starts = np.searchsorted(groups, wanted)
    return runs(starts, np.searchsorted(groups, wanted, side="right") - starts)


class Maximum(NamedTuple):
    """Helper quantities that each equal the largest of some crisp linear expressions.

    Every function of variables comes down to these. Terms name them by number, like variables.
    """

    first: int  # the number of the first helper
    size: int
    arguments: Linear
    group: Ints  # for each pass of `arguments`, its helper; it ascends
    function: str  # as the user wrote it
    at: Position
    is_negative_part: bool = False  # max(-x, 0), which is left out where x cannot be negative
    declaration: str = ""  # the name under which it was written

    def values(self, quantities: Floats) -> Floats:
        """Return the value of each argument, given those of the variables and the earlier helpers."""
        (row, variable, points), constant = self.arguments
        return sum_by(row, points[:, 0] * quantities[variable], len(constant)) + constant[:, 0]
