"""A problem's constraints, as one table."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import Position
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.numbers import is_fuzzy
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.tree import Ratio, Tree
from fmolp_cli.problem.keys import GOAL_NUMBERS

NOT_STATED = -1

# A row reads `low <= left + offset - right <= high`, or for a ratio `low <= (left + offset) / below <= high`.
# Each field comes with its default. Pairs are (below, above).
RELATION_FIELDS: dict[str, Any] = {
    "offset": np.zeros(4),
    "low": np.full(4, -np.inf),
    "high": np.full(4, np.inf),
    "has_end": np.zeros(2, dtype=bool),  # as written, even where the data makes it infinite
    "equality": np.False_,
    "is_ratio": np.False_,
    "denominator_offset": np.zeros(4),
    "switch": np.intp(NOT_STATED),  # the binary variable of `when`
    "switch_value": np.True_,
    "way": np.int8(NOT_STATED),  # of reading fuzzy data
    "level": np.float64(0),
}
_FIELDS: dict[str, Any] = {
    **RELATION_FIELDS,
    "group": np.intp(0),
    "pass": np.intp(0),  # in the trees of its group
    "mirrored": np.False_,  # the variables were written on the right
    "end_is_set": np.zeros(2, dtype=bool),  # by a parameter, so that the trees no longer give it
    "has_tolerance": np.False_,
    "tolerance": np.zeros(2),
    "tolerance_is_share": np.zeros(2, dtype=bool),
    **{key.name: np.float64(key.of_goal) for key in GOAL_NUMBERS},
}
_ROW = np.dtype([(name, default.dtype, default.shape) for name, default in _FIELDS.items()], align=True)
_DEFAULT_ROW = np.array([tuple(_FIELDS.values())], _ROW)


def default_rows(count: int) -> NDArray[np.void]:
    rows = _DEFAULT_ROW.repeat(count)
    rows["pass"] = np.arange(count)
    return rows


class WrittenRelation(NamedTuple):
    """The trees of `low <= middle <= high`. With one sign, the end may hold variables too."""

    middle: Tree | Ratio
    ends: tuple[Tree | None, Tree | None]

    @property
    def trees(self) -> list[Tree]:
        middle = self.middle if isinstance(self.middle, Ratio) else (self.middle,)
        return [*middle, *(end for end in self.ends if end)]


class Group(NamedTuple):
    """What the rows of one declaration, or of one pattern over imported rows, share."""

    name: str
    at: Position
    ranking: Ranking
    shape: Shape
    written: WrittenRelation | None = None  # imported rows have no trees
    limits_objective: str = ""  # the objective whose `min` or `max` it is


class Constraints(NamedTuple):
    names: Names
    groups: Sequence[Group]
    rows: NDArray[np.void]
    left: Terms = Terms()
    right: Terms = Terms()  # variables written on the right, which stay there under `compare: points`
    denominator: Terms = Terms()
    set_terms: Terms = Terms()  # the coefficients that parameters have set in `left`

    @staticmethod
    def joined(parts: Sequence["Constraints"]) -> "Constraints":
        names = Names(family for part in parts for family in part.names.families)
        rows = default_rows(len(names))
        groups: list[Group] = []
        shifted, start = [], 0
        for part in parts:
            rows[start : start + len(part.rows)] = part.rows
            rows["group"][start : start + len(part.rows)] += len(groups)
            shifted.append([terms.shifted(start) for terms in part.terms])
            groups += part.groups
            start += len(part.rows)
        return Constraints(names, groups, rows, *map(Terms.joined, zip(*shifted, strict=True)))

    @property
    def terms(self) -> tuple[Terms, ...]:
        return self.left, self.right, self.denominator, self.set_terms

    def with_terms(self, change: Callable[[Terms], Terms]) -> "Constraints":
        return Constraints(*self[:3], *map(change, self.terms))

    def kept(self, keep: Mask) -> "Constraints":
        kept = self.with_terms(lambda terms: terms.of_rows(keep))
        return kept._replace(names=self.names.kept(keep), rows=self.rows[keep])

    @property
    def flexible(self) -> Mask:
        """A tolerance of 0 makes a row hard."""
        return np.asarray((self.rows["tolerance"] > 0).any(axis=1))

    def flexible_groups(self) -> Ints:
        return np.flatnonzero(np.bincount(self.rows["group"][self.rows["has_tolerance"]]))

    def group_of(self, row: int) -> Group:
        return self.groups[int(self.rows["group"][row])]

    def ranked(self, points: Floats) -> Floats:
        """Rank the fuzzy numbers of each row by that row's ranking."""
        ranks: Floats = points[..., 0].copy()
        if is_fuzzy(points).any():
            for ranking in {group.ranking for group in self.groups}:
                members = np.array([group.ranking == ranking for group in self.groups])[self.rows["group"]]
                ranks[members] = ranking(points[members])
        return ranks
