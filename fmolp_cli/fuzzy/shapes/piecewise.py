"""Straight lines between stated points (Hannan, 1981)."""

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.shapes.shape import Shape


@dataclass(frozen=True)
class Piecewise(Shape):
    name = "piecewise"
    points: tuple[tuple[float, float], ...]  # (value, degree)

    def __post_init__(self) -> None:
        degrees = np.array([degree for _, degree in sorted(self.points)])
        repeated = len({value for value, _ in self.points}) < len(self.points)
        if repeated or not (np.all(np.diff(degrees) > 0) or np.all(np.diff(degrees) < 0)):
            raise ValueError(
                "piecewise `points` must be strictly monotone: "
                "make the degree only rise, or only fall, as the value grows"
            )
        if len(degrees) < 2 or (degrees.min(), degrees.max()) != (0, 1):
            raise ValueError("piecewise `points` run from degree 0 to degree 1: add or mend the end points")

    @property
    def ends(self) -> tuple[float, float]:
        """The values of degree 1 and of degree 0."""
        values = {degree: value for value, degree in self.points}
        return values[1], values[0]

    def _corners(self) -> tuple[Floats, Floats]:
        values, degrees = np.array(sorted(self.points, key=lambda point: -point[1])).T
        return np.abs((values - values[0]) / (values[-1] - values[0])), degrees

    def curve(self, t: Floats) -> Floats:
        return np.interp(t, *self._corners())

    def inverse(self, degree: Floats) -> Floats:
        t, degrees = self._corners()
        return np.interp(degree, degrees[::-1], t[::-1])

    def knots(self, end: float) -> tuple[Floats, Floats]:
        corners = self._corners()[0]
        t = np.append(corners[corners < end], end)
        return t, self.curve(t)
