"""What an algorithm for fronts declares about itself."""

import math
from collections.abc import Callable
from enum import Flag, auto
from typing import NamedTuple

from fmolp_cli.fronts.objective_space import Point
from fmolp_cli.fronts.search import Search


class ModelKind(Flag):
    CONTINUOUS = auto()  # No column is integer.
    INTEGER = auto()  # The objectives depend on integer variables alone.
    MIXED = auto()
    ANY = CONTINUOUS | INTEGER | MIXED


class Algorithm(NamedTuple):
    """`trace` returns the front. It tells the search of each point at once, in case it is cut short."""

    name: str
    trace: Callable[[Search], list[Point]]
    models: ModelKind
    most_objectives: float = math.inf
    exact: bool = True

    def takes(self, kind: ModelKind, objectives: int) -> bool:
        return kind in self.models and objectives <= self.most_objectives
