"""How far a target's coefficient can move while the plan stays Pareto-optimal."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from fmolp_cli.analysis.sensitivity.coefficients import Coefficient, Piece
from fmolp_cli.analysis.sensitivity.cost_ranging import cost_range
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import FEASIBLE, GAIN, NOISE
from fmolp_cli.results.result import Status
from fmolp_cli.solving.dominance import NoWorse
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.run import Run, minimise


class TargetIntervals:
    """Searches the `competitors`: the plans that are no worse in anything but the target."""

    def __init__(self, competitors: NoWorse, number: int) -> None:
        self._competitors, self._number, self._plan, self._solver = (
            competitors,
            number,
            competitors.plan,
            competitors.run.solver,
        )

    def distance(self, coefficient: Coefficient, direction: int) -> float:
        model, x = self._plan.model, self._plan.x
        if (switch := model.switch(coefficient.objective)) is not None and x[switch] < 0.5:
            return math.inf
        aims = np.sort(coefficient.objective.aspirations) - model.constants[self._number]
        for whole in coefficient.pieces(direction):
            for piece in _split_at(whole, x, np.concatenate([aims, (aims[1:] + aims[:-1]) / 2])):
                if (distance := piece.start + self._until_nearer(piece, aims)) < piece.end * (1 - NOISE):
                    return distance
        return math.inf

    def _until_nearer(self, piece: Piece, aims: Floats) -> float:
        """Return the distance until a competitor, from either side, is nearer to an aspiration."""
        start, end, costs, slope = piece
        x = self._plan.x
        value, speed, size = float(costs @ x), float(slope @ x), float(np.abs(costs) @ np.abs(x))
        inside = value + speed * min(end - start, 1) / 2
        aim = aims[np.abs(aims - inside).argmin()]
        on_target = abs(value - aim) <= NOISE * size
        if on_target and abs(speed) <= NOISE * (np.abs(slope) @ np.abs(x)):
            return math.inf
        side, least = np.sign(speed if on_target else value - aim), math.inf
        for other, way in product(aims.tolist(), (-1, 1)):
            # A plan that is on target has just left it to one side, and is no competitor from the other.
            margin = FEASIBLE * (size or abs(speed)) * (on_target and other == aim and way != side)
            competitors = self._competitors_within(way * costs, way * other + margin, math.inf)
            lead = np.append(way * costs, way * (value - other) - side * (value - aim))
            distance = cost_range(competitors, x, lead, np.append(way * slope, (way - side) * speed))
            least = min(least, 0.0 if margin and distance * abs(speed) <= 2 * margin else distance)
        # A competitor that stays exactly as near wins if it is better in anything else.
        # π keeps the test off the points where two competitors merely cross.
        soon = min(least, end - start, 1) / math.pi
        miss = abs(value + soon * speed - aim)
        ties = (self._competitors_within(costs + soon * slope, other - miss, other + miss) for other in aims)
        return 0.0 if (start or on_target) and soon and any(map(self._gains_elsewhere, ties)) else least

    def _competitors_within(self, costs: Floats, low: float, high: float) -> Run:
        competitors = Run(self._competitors.run.holding(), self._solver, f"competitors {self._number} near")
        competitors.formulation.require("near", Expression.dense(costs), low, high)
        return competitors

    def _gains_elsewhere(self, competitors: Run) -> bool:
        try:
            return competitors.optimise(minimise("gain", self._competitors.losses)) < -GAIN
        except Stopped as stop:
            if stop.status not in (Status.INFEASIBLE, Status.UNBOUNDED):
                raise
            return stop.status is Status.UNBOUNDED


def _split_at(piece: Piece, x: Floats, levels: Floats) -> Iterator[Piece]:
    """Split the piece where the plan's value passes each level."""
    start, end, costs, slope = piece
    speed, gaps = float(slope @ x), levels - costs @ x
    ahead = gaps[(gaps * speed > 0) & (np.abs(gaps) > NOISE * (np.abs(costs) @ np.abs(x)))]
    turns = sorted(turn for gap in ahead.tolist() if (turn := start + gap / speed) < end)
    for first, last in pairwise([start, *turns, end]):
        yield Piece(first, last, costs + (first - start) * slope, slope)
