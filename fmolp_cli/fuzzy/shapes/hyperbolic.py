"""1/2 + tanh(s (1/2 - t)) / 2 (Leberling, 1981). It jumps to 1 and to 0 at the ends."""

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.shapes.shape import Shape


@dataclass(frozen=True)
class Hyperbolic(Shape):
    name = "hyperbolic"
    steepness: float = 6.0

    def __post_init__(self) -> None:
        if not self.steepness > 0:
            raise ValueError("a hyperbolic `steepness` must be above 0; the usual value is 6")

    def curve(self, t: Floats) -> Floats:
        return 0.5 + np.tanh(self.steepness * (0.5 - t)) / 2

    def inverse(self, degree: Floats) -> Floats:
        return 0.5 - np.arctanh(2 * degree - 1) / self.steepness
