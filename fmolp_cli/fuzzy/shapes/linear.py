"""The straight line from degree 1 to degree 0 (Zimmermann, 1978)."""

from dataclasses import dataclass

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy.shapes.shape import Shape


@dataclass(frozen=True)
class Linear(Shape):
    name = "linear"

    def curve(self, t: Floats) -> Floats:
        return 1 - t

    def inverse(self, degree: Floats) -> Floats:
        return 1 - degree

    def reach(self, level: Floats) -> Floats:
        return np.asarray(1 - np.clip(level, 0.0, 1.0))
