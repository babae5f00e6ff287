"""Linear expressions with fuzzy coefficients, one for each pass of a frame."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask, sum_by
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

    def entries(self, which: Mask) -> Terms:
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

    def times(self, factor: Floats) -> Linear:
        points = numbers.product(self.terms.points, factor[self.terms.row])
        constant = numbers.product(self.constant, factor) if self.constant.any() else self.constant
        return Linear(self.terms._replace(points=points), constant)

    def divided(self, divisor: Floats) -> Linear:
        points = numbers.quotient(self.terms.points, divisor[self.terms.row])
        return Linear(self.terms._replace(points=points), numbers.quotient(self.constant, divisor))

    def summed(self, outer: Ints, passes: int) -> Linear:
        constant = np.column_stack([sum_by(outer, point, passes) for point in self.constant.T])
        return Linear(self.terms._replace(row=outer[self.terms.row]), constant)
