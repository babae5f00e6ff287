"""(exp(-s t) - exp(-s)) / (1 - exp(-s)): it falls fast at first for s > 0, and late for s < 0."""

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.shapes.shape import Shape


@dataclass(frozen=True)
class Exponential(Shape):
    name = "exponential"
    steepness: float = 1.0

    def __post_init__(self) -> None:
        if not 0 < abs(self.steepness) <= 500:
            raise ValueError(
                "an exponential `steepness` lies in [-500, 500] and is not 0; for 0 use `linear`"
            )

    def curve(self, t: Floats) -> Floats:
        degree: Floats = np.expm1(self.steepness * (1 - t)) / np.expm1(self.steepness)
        return degree

    def inverse(self, degree: Floats) -> Floats:
        t: Floats = 1 - np.log1p(degree * np.expm1(self.steepness)) / self.steepness
        return t
