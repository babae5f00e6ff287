"""Ranks and membership shapes."""

from dataclasses import dataclass
from math import exp, tanh

import numpy as np
from scipy.optimize import brentq

RANK_WEIGHTS = {"yager": (1 / 4,) * 4, "graded-mean": (1 / 6, 2 / 6, 2 / 6, 1 / 6)}


def points(number):
    return number if isinstance(number, tuple) else (number,) * 4


def rank(number, ranking):
    a, b, c, d = points(number)
    if a == d:
        return a
    if ranking == "centroid":  # two triangles and a rectangle, each at its own centre
        areas = ((b - a) / 2, c - b, (d - c) / 2)
        return float(np.average(((a + 2 * b) / 3, (b + c) / 2, (2 * c + d) / 3), weights=areas))
    return weighted((a, b, c, d), ranking)


def weighted(four, ranking):
    weights = ranking["weights"] if isinstance(ranking, dict) else RANK_WEIGHTS[ranking]
    return sum(weight * point for weight, point in zip(weights, four, strict=True))


@dataclass(frozen=True)
class Shape:
    """A degree as a function of t, the shortfall in tolerances."""

    shape: str = "linear"
    steepness: float = 6
    corners: tuple = ((0, 1), (1, 0))  # (t, degree), for the linear and piecewise shapes

    def curve(self, t):
        s = self.steepness
        if self.shape == "exponential":
            return (exp(-s * t) - exp(-s)) / (1 - exp(-s))
        if self.shape == "hyperbolic":
            return 0.5 + tanh(s * (0.5 - t)) / 2
        return float(np.interp(t, *zip(*self.corners, strict=True)))

    def degree(self, t):
        return 1.0 if t <= 1e-7 else 0.0 if t >= 1 - 1e-7 else self.curve(t)

    def reach(self, degree):
        """The largest t that has this degree."""
        if self.shape == "linear":
            return 1 - degree
        if degree >= self.curve(0):
            return 0.0
        return 1.0 if degree <= self.curve(1) else brentq(lambda t: self.curve(t) - degree, 0, 1, xtol=1e-14)

    def polygon(self):
        """Corners (t, degree) of lines that stay within 2e-3 of the curve."""
        if self.shape in ("linear", "piecewise"):
            return self.corners
        return [(0, 1), *((t, self.curve(t)) for t in np.linspace(1e-5, 1 - 1e-5, 33).tolist()), (1, 0)]
