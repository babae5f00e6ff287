"""What every membership shape shares. A shape maps t = shortfall / tolerance to a degree."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from fmolp_cli.base.arrays import Floats

_CHORD_ERROR = 9e-4
_SHORTEST_CHORD = 1e-5


@dataclass(frozen=True)
class Shape(ABC):
    """A strictly falling curve. A subclass's fields are its keys in the problem file."""

    name: ClassVar[str]

    @abstractmethod
    def curve(self, t: Floats) -> Floats:
        """The degree for 0 < t < 1."""

    @abstractmethod
    def inverse(self, degree: Floats) -> Floats:
        """The t of a degree that the curve takes."""

    def steepened(self, steepness: float) -> "Shape":
        """For the shapes that have a steepness."""
        changes: dict[str, Any] = {"steepness": steepness}
        return replace(self, **changes)

    def degree(self, t: Floats) -> Floats:
        return np.where(t <= 0, 1.0, np.where(t >= 1, 0.0, self.curve(np.clip(t, 0.0, 1.0))))

    def reach(self, level: Floats) -> Floats:
        """The largest t in [0, 1] that a goal held at `level` may take."""
        top, bottom = self.curve(np.array([0.0, 1.0]))
        with np.errstate(divide="ignore"):
            inside = np.clip(self.inverse(np.clip(level, bottom, top)), 0.0, 1.0)
        return np.where(level >= top, 0.0, np.where(level <= bottom, 1.0, inside))

    def knots(self, end: float) -> tuple[Floats, Floats]:
        """The t and degree of a broken line within 1e-3 of the shape on [0, end]."""
        samples = np.linspace(0.0, 1.0, 17)[:, None]
        t = np.array([0.0, end])
        while True:
            values = self.curve(t[:-1] + samples * np.diff(t))
            error = np.abs(values - values[0] - samples * (values[-1] - values[0])).max(axis=0)
            coarse = (error > _CHORD_ERROR) & (np.diff(t) > _SHORTEST_CHORD)
            if not coarse.any():
                break
            t = np.sort(np.concatenate([t, (t[:-1] + t[1:])[coarse] / 2]))
        if end == 1 and self.curve(t[-1:])[0] > _CHORD_ERROR:
            t = np.insert(t, -1, 1 - _SHORTEST_CHORD)  # the jump to degree 0
        degrees = np.where(t < 1, self.curve(t), 0.0)
        if degrees[0] < 1:  # the jump from degree 1
            return np.insert(t, 0, 0.0), np.insert(degrees, 0, 1.0)
        return t, degrees
