"""Array types, and the sparse matrix that every layer passes on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

NO_INTS: Ints = np.zeros(0, dtype=np.intp)
NO_FLOATS: Floats = np.zeros(0)


def sum_by(group: Ints, values: Floats, groups: int) -> Floats:
    return np.bincount(group, values, groups).astype(float, copy=False)


def max_by(group: Ints, values: Floats, groups: int, least: float = 0.0) -> Floats:
    largest = np.full(groups, least)
    np.maximum.at(largest, group, values)
    return largest


def runs(starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """Unroll the runs `start, start + 1, ...`: for each element, its run and its value."""
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) + (starts - np.cumsum(lengths) + lengths)[run]


class Matrix(NamedTuple):
    """Sparse entries in any order. Its users know its shape."""

    row: Ints = NO_INTS
    column: Ints = NO_INTS
    value: Floats = NO_FLOATS

    @staticmethod
    def joined(parts: Sequence[Matrix]) -> Matrix:
        parts = [part for part in parts if len(part.row)] or [Matrix()]
        return parts[0] if len(parts) == 1 else Matrix(*map(np.concatenate, zip(*parts, strict=True)))

    @staticmethod
    def from_dense(rows: Floats) -> Matrix:
        row, column = np.nonzero(rows)
        return Matrix(row, column, rows[row, column])

    def times(self, x: Floats, rows: int) -> Floats:
        return sum_by(self.row, self.value * x[self.column], rows)

    def sizes(self, x: Floats, rows: int) -> Floats:
        """The sum of each row's absolute terms: the scale of its rounding error."""
        return sum_by(self.row, np.abs(self.value * x[self.column]), rows)

    def transposed(self) -> Matrix:
        return Matrix(self.column, self.row, self.value)

    def entries(self, which: Mask | Ints) -> Matrix:
        return Matrix(self.row[which], self.column[which], self.value[which])

    def rows(self, keep: Mask) -> Matrix:
        """The kept rows, numbered from 0."""
        kept = self.entries(keep[self.row])
        return kept._replace(row=(np.cumsum(keep) - 1)[kept.row])

    def shifted(self, rows: int) -> Matrix:
        return self._replace(row=self.row + rows)

    def collected(self) -> Matrix:
        """One entry for each row and column, in row order, without those that cancel."""
        key = self.row.astype(np.int64) << 32 | self.column
        if np.all(key[1:] > key[:-1]):
            return self if self.value.all() else self.entries(self.value != 0)
        order = np.argsort(key, kind="stable")
        first = np.flatnonzero(np.diff(key[order], prepend=-1))
        value = np.add.reduceat(self.value[order], first)
        real = np.abs(value) > 1e-15 * np.add.reduceat(np.abs(self.value[order]), first)
        return self.entries(order[first])._replace(value=value).entries(real)
