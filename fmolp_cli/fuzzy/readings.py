"""The ways to read a fuzzy row `G <= 0`, where G is the excess of one side over the other.

A way with a level gives weights on the four points of G.
The crisp row keeps their weighted sum at or below 0.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats


class Way(NamedTuple):
    name: str
    description: str = ""
    weights: Callable[[Floats], Floats] | None = None  # a row of four for each level
    equality_level: float | None = 1.0  # an equality is two inequalities at this share of the level
    opposite: str = ""  # of a measure: the one that weighs -G at 1 - p as this weighs G at p

    @property
    def is_measure(self) -> bool:
        return bool(self.opposite)


def _feasibility(level: Floats) -> Floats:
    return np.column_stack([1 - level, 1 - level, level, level]) / 2


def _possibility(level: Floats) -> Floats:
    return np.column_stack([1 - level, level, 0 * level, 0 * level])


def _necessity(level: Floats) -> Floats:
    return np.column_stack([0 * level, 0 * level, 1 - level, level])


def _credibility(level: Floats) -> Floats:
    return np.where(level[:, None] <= 0.5, _possibility(2 * level), _necessity(2 * level - 1))


WAYS = (
    Way("rank"),
    Way("points"),
    Way("feasibility", "hold the row to this degree in [0, 1] (Jiménez)", _feasibility, equality_level=0.5),
    Way("possibility", "it can hold, to this degree in [0, 1]", _possibility, opposite="necessity"),
    Way(
        "necessity",
        "it holds for all data of membership above 1 minus this",
        _necessity,
        equality_level=None,
        opposite="possibility",
    ),
    Way(
        "credibility",
        "the mean of its possibility and necessity reaches this (Liu)",
        _credibility,
        equality_level=None,
        opposite="credibility",
    ),
)
WAY_NUMBERS = {way.name: number for number, way in enumerate(WAYS)}


class Reading(NamedTuple):
    number: int  # in `WAYS`
    level: float = 0.0

    @property
    def way(self) -> Way:
        return WAYS[self.number]

    def opposite(self) -> "Reading":
        return Reading(WAY_NUMBERS[self.way.opposite], 1 - self.level)


BY_RANK, BY_POINTS = Reading(WAY_NUMBERS["rank"]), Reading(WAY_NUMBERS["points"])


def measures(excess: Floats, tolerance: Floats) -> tuple[Floats, Floats]:
    """Return the possibility and the necessity of `excess <= 0`: the highest level that holds, or 0."""

    def crossing(start: Floats, end: Floats) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.select([end <= tolerance, start >= -tolerance], [1.0, 0.0], start / (start - end))

    a, b, c, d = excess.T
    return crossing(a, b), crossing(c, d)
