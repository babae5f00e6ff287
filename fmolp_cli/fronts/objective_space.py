"""The feasible plans, seen through their objectives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.tolerances import EXACT, NOISE
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import NOTHING, Expression
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, minimise


class Point(NamedTuple):
    """A plan and its place in objective space. It is sparse, since a front may hold thousands."""

    losses: Floats
    columns: Ints
    values: Floats


def losses_of(points: Sequence[Point]) -> Floats:
    return np.array([point.losses for point in points])


def optimised(model: Model) -> list[int]:
    """Return the numbers of the objectives that have a better direction."""
    return [number for number, one in enumerate(model.objectives) if one.sense != "target"]


@dataclass(frozen=True, eq=False)
class ObjectiveSpace:
    """A loss is an objective that is signed so that less is better, without its constant.

    A large constant would otherwise hide the differences between points.
    """

    model: Model
    numbers: Sequence[int]  # The objectives that span the front.
    solver: Solver
    stretch: Floats  # The share of its tolerance that each flexible constraint may use.
    tie_breakers: Sequence[int] = ()  # Objectives that choose, in this order, among the plans of a point.

    @cached_property
    def losses(self) -> list[Expression]:
        return [self.loss(number) for number in self.numbers]

    @cached_property
    def formulation(self) -> Formulation:
        return Formulation(self.model, self.stretch)

    @cached_property
    def largest_coefficients(self) -> Floats:
        return np.array([np.abs(loss.values).max(initial=0) or 1.0 for loss in self.losses])

    def loss(self, number: int) -> Expression:
        return Expression.dense(self.model.costs[number] * self.model.objectives[number].sign)

    def name(self, axis: int) -> str:
        return self.model.objectives[self.numbers[axis]].name

    def weighted(self, weights: Floats) -> Expression:
        terms = zip(self.losses, weights.tolist(), strict=True)
        return sum((loss * weight for loss, weight in terms if weight), NOTHING)

    def point(self, x: Floats) -> Point:
        x = self.model.columns.plan(x)
        columns = np.flatnonzero(x)
        return Point(np.array([loss.at(x) for loss in self.losses]), columns, x[columns])

    def plan(self, point: Point) -> Floats:
        x = np.zeros(len(self.model.columns.lower))
        x[point.columns] = point.values
        return x

    def start(self, known: Point | None = None) -> Run:
        """Begin a search, from a known plan if there is one."""
        run = Run(self.formulation.copy(), self.solver, "front")
        run.start = None if known is None else self.plan(known)
        return run

    def minimum(self, run: Run, *stages: Expression) -> Point:
        """Minimise each stage while holding those before it. Raise `NoPlan` if one has no optimum."""
        try:
            for stage in stages:
                run.optimise(minimise("front", stage))
        except NoPlan as stop:
            if stop.status is Status.UNBOUNDED and stop.x is not None:
                name = self.name(int(np.argmin([loss.at(stop.x) for loss in self.losses])))
                stop.message = (
                    f"`{name}` can improve without end; add the bound or constraint that is missing"
                )
            raise
        return self.point(run.x)

    def efficient(self, run: Run, *stages: Expression) -> Point:
        """Minimise the stages, which must leave only efficient plans, and then break ties."""
        point = self.minimum(run, *stages)
        for number in self.tie_breakers:
            try:
                point = self.minimum(run, self.loss(number))
            except NoPlan as stop:
                if stop.status is not Status.UNBOUNDED:  # An objective without a best value breaks no tie.
                    raise
        return point

    def lexicographic_optimum(self, first: int) -> Point:
        """Return the row of the payoff table in which the loss `first` is least."""
        return self.efficient(self.start(), *self.losses[first:], *self.losses[:first])

    def noise(self, points: Sequence[Point]) -> Floats:
        """Return the difference in each loss that rounding can explain."""
        sizes = np.abs(losses_of(points)).max(axis=0)
        noise: Floats = NOISE * sizes + EXACT * self.largest_coefficients
        return noise

    def ranges(self, points: Sequence[Point]) -> Floats:
        """Return how far the points spread in each loss, or a typical amount where they do not."""
        spread = np.ptp(losses_of(points), axis=0)
        typical = np.maximum(self.largest_coefficients, np.abs(points[0].losses))
        return np.where(spread > self.noise(points), spread, typical)
