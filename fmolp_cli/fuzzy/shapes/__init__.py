"""Membership shapes, one to a file."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.fuzzy.shapes import exponential, hyperbolic, linear, piecewise
from fmolp_cli.fuzzy.shapes.shape import Shape

SHAPES: dict[str, type[Shape]] = {
    "linear": linear.Linear,
    "exponential": exponential.Exponential,
    "hyperbolic": hyperbolic.Hyperbolic,
    "piecewise": piecewise.Piecewise,
}
LINEAR = linear.Linear()


class Shapes(NamedTuple):
    """The shapes of many goals: goal g has `kinds[which[g]]`."""

    kinds: Sequence[Shape]
    which: Ints

    @staticmethod
    def of(shapes: Sequence[Shape]) -> "Shapes":
        kinds: dict[Shape, int] = {}
        which = [kinds.setdefault(shape, len(kinds)) for shape in shapes]
        return Shapes(list(kinds), np.array(which, dtype=np.intp))

    def at(self, goal: int) -> Shape:
        return self.kinds[int(self.which[goal])]

    def take(self, goals: Ints | Mask) -> "Shapes":
        return Shapes(self.kinds, self.which[goals])

    def joined(self, others: "Shapes") -> "Shapes":
        return Shapes([*self.kinds, *others.kinds], np.append(self.which, others.which + len(self.kinds)))

    def curve(self, t: Floats) -> Floats:
        return self._each(lambda shape: shape.curve, t)

    def used(self) -> set[Shape]:
        return {self.kinds[kind] for kind in np.flatnonzero(np.bincount(self.which)).tolist()}

    def degree(self, t: Floats) -> Floats:
        return self._each(lambda shape: shape.degree, t)

    def reach(self, levels: Floats) -> Floats:
        return self._each(lambda shape: shape.reach, levels)

    def _each(self, function: Callable[[Shape], Callable[[Floats], Floats]], arguments: Floats) -> Floats:
        values = np.empty(len(self.which))
        for kind, shape in enumerate(self.kinds):
            goals = self.which == kind
            values[goals] = function(shape)(arguments[goals])
        return values
