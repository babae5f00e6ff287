"""An objective as one of its coefficients shifts, all four points together."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import YAGER
from fmolp_cli.model.costs import ranking_of
from fmolp_cli.results.sensitivity import Interval


class Piece(NamedTuple):
    """From `start` to `end` along one direction, the costs are `costs + (distance - start) * slope`."""

    start: float
    end: float
    costs: Floats
    slope: Floats


class Coefficient:
    def __init__(self, plan: Evaluation, number: int, variable: int) -> None:
        self.plan, self.number = plan, number
        model = plan.model
        self.objective = objective = model.objectives[number]
        terms = objective.expression.terms
        self._points = numbers.widened(terms.points[terms.variable == variable].sum(axis=0))
        self._columns = np.broadcast_to(model.columns.of_point[variable], 4)
        self.is_fuzzy = bool(model.columns.fuzzy[variable])
        self.column = int(self._columns[0])
        own_cost = model.costs[number, self.column]
        self.value = float(ranking_of(objective)(self._points) if self.is_fuzzy else own_cost)

    def pieces(self, direction: int) -> Iterator[Piece]:
        """On a fuzzy variable, a point that changes sign goes on to multiply the opposite point."""
        kinks = sorted({kink for kink in (-direction * self._points).tolist() if kink > 0 and self.is_fuzzy})
        costs, weights = (
            self.plan.model.costs[self.number],
            ranking_of(self.objective).weights or YAGER.weights,
        )
        for start, end in pairwise([0.0, *kinks, math.inf]):
            negative = self._points + direction * (start + min(end - start, 1) / 2) < 0
            columns = np.where(negative, self._columns[::-1], self._columns)
            slope = direction * np.bincount(columns, weights, len(costs)).astype(float)
            yield Piece(start, end, costs, slope)
            costs = costs + (end - start) * slope if end < math.inf else costs

    def distance_to(self, value: float, direction: int) -> float:
        """Return how far the coefficient can go before the objective passes `value`."""
        x, constant = self.plan.x, self.plan.model.constants[self.number]
        for start, end, costs, slope in self.pieces(direction):
            if abs(speed := float(slope @ x)) > NOISE * min(np.abs(x).max(), 1):
                distance = start + max((value - constant - float(costs @ x)) / speed, 0)
                if distance <= end:
                    return float(distance)
        return math.inf

    def satisfaction_interval(self, forbid_overachievement: bool) -> Interval | None:
        """Return where this objective's degree stays at or above the satisfaction (Sarmast (20))."""
        goal, attainment = self.plan.goals[self.number], self.plan.attainments[self.number]
        if not (goal and attainment and goal.has_degree):
            return None
        if not attainment.active:
            return -math.inf, math.inf
        reach = float(self.objective.shape.reach(np.array(self.plan.satisfaction)))
        tolerances = goal.tolerances[attainment.choice]
        margins = np.where(
            np.isinf(tolerances), 0 if forbid_overachievement else np.inf, np.nan_to_num(tolerances) * reach
        )
        lowest, highest = goal.aspirations[attainment.choice] + margins * [-1, 1]
        falling, rising = (lowest, highest) if self.plan.x[self._columns[-1]] >= 0 else (highest, lowest)
        return self.value - self.distance_to(falling, -1), self.value + self.distance_to(rising, 1)
