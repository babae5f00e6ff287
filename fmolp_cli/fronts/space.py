"""The feasible plans, seen through their objectives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.model.model import Model
from fmolp_cli.solving.expression import NOTHING, Expression, objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import Run, minimise


class Efficient(NamedTuple):
    losses: Floats  # the objectives, signed so that smaller is better
    x: Floats | None  # only where plans are kept


@dataclass
class Space:
    model: Model
    numbers: Sequence[int]  # of the objectives on the front
    solver: Solver
    plans: bool

    def __post_init__(self) -> None:
        self.losses = [objective_value(self.model, n) * self.model.objectives[n].sign for n in self.numbers]

    def start(self) -> Run:
        return Run(Formulation.stretched(self.model), self.solver, "front")

    def weighted(self, weights: Floats) -> Expression:
        return sum(
            (loss * weight for loss, weight in zip(self.losses, weights.tolist(), strict=True) if weight),
            NOTHING,
        )

    def best(self, run: Run, *stages: Expression) -> Efficient:
        for stage in stages:
            run.optimise(minimise("front", stage))
        x = self.model.columns.plan(run.x)
        return Efficient(np.array([loss.at(x) for loss in self.losses]), x if self.plans else None)

    def corner(self, first: int) -> Efficient:
        """The payoff row of one objective."""
        return self.best(self.start(), *self.losses[first:], *self.losses[:first])

    def noise(self, points: Sequence[Efficient]) -> Floats:
        largest = np.array([np.abs(loss.values).max(initial=0) for loss in self.losses])
        noise: Floats = 1e-9 * np.abs([point.losses for point in points]).max(axis=0) + 1e-11 * largest
        return noise
