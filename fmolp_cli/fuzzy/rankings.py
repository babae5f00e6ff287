"""Rankings: the crisp number that stands for a fuzzy one."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.numbers import Trapezoid


class Ranking(NamedTuple):
    weights: Trapezoid | None  # of the four points; None is the centroid, which is not additive

    def __call__(self, points: Floats) -> Floats:
        if points.shape[-1] == 1:
            return points[..., 0]
        # Measured from the first point, so that a crisp number keeps every digit.
        first = points[..., 0]
        with np.errstate(invalid="ignore"):
            b, c, d = (np.where(np.isfinite(first), points[..., k] - first, 0.0) for k in (1, 2, 3))
        if self.weights is None:
            area = 3 * (d + c - b)
            centroid: Floats = first + (d * d + c * c + c * d - b * b) / np.where(area == 0, 1, area)
            return centroid
        return first + (self.weights[1] * b + self.weights[2] * c + self.weights[3] * d)


YAGER = Ranking((1 / 4, 1 / 4, 1 / 4, 1 / 4))
CENTROID = Ranking(None)
RANKINGS = {"yager": YAGER, "graded-mean": Ranking((1 / 6, 2 / 6, 2 / 6, 1 / 6)), "centroid": CENTROID}
