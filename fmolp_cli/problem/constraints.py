"""A problem's constraints, as one table."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Ints, Mask
from fmolp_cli.base.errors import Position
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Terms

# A row reads `low <= left + offset - right <= high`. Pairs are (below, above); NaN is "not stated".
_ROW = np.dtype(
    [
        ("group", np.intp),
        ("offset", float, 4),
        ("low", float, 4),
        ("high", float, 4),
        ("equality", bool),
        ("has_tolerance", bool),
        ("tolerance", float, 2),
        ("tolerance_is_share", bool, 2),
        ("alpha", float),
        ("weight", float),
        ("priority", float),
        ("reference", float),
        ("steepness", float),
        ("feasibility", float),
    ],
    align=True,
)
_DEFAULT_ROW = np.array(
    [(0, 0, -np.inf, np.inf, False, False, 0, False, np.nan, 1, 1, 1, np.nan, np.nan)], _ROW
)


def default_rows(count: int) -> NDArray[np.void]:
    return _DEFAULT_ROW.repeat(count)


class Group(NamedTuple):
    """What the rows of one declaration, or of one pattern over imported rows, share."""

    name: str
    at: Position
    ranking: Ranking
    shape: Shape
    compare: str | None = None


class Constraints(NamedTuple):
    names: Names
    groups: Sequence[Group]
    rows: NDArray[np.void]
    left: Terms
    right: Terms  # variables written on the right, which stay there under `compare: points`

    @staticmethod
    def joined(parts: Sequence["Constraints"]) -> "Constraints":
        names = Names(family for part in parts for family in part.names.families)
        rows = default_rows(len(names))
        groups: list[Group] = []
        left, right, start = [], [], 0
        for part in parts:
            rows[start : start + len(part.rows)] = part.rows
            rows["group"][start : start + len(part.rows)] += len(groups)
            left.append(part.left.shifted(start))
            right.append(part.right.shifted(start))
            groups += part.groups
            start += len(part.rows)
        return Constraints(names, groups, rows, Terms.joined(left), Terms.joined(right))

    @property
    def flexible(self) -> Mask:
        """A tolerance of 0 makes a row hard."""
        return np.asarray((self.rows["tolerance"] > 0).any(axis=1))

    def flexible_groups(self) -> Ints:
        return np.flatnonzero(np.bincount(self.rows["group"][self.rows["has_tolerance"]]))

    def group_of(self, row: int) -> Group:
        return self.groups[int(self.rows["group"][row])]
