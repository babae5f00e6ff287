"""Running the draws block by block, and keeping only what the figures need."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.stress.held_plan import HeldPlan, Outcomes
from fmolp_cli.analysis.stress.uncertain_numbers import UncertainNumbers
from fmolp_cli.base.arrays import Floats, max_by
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, FEASIBLE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.evaluation.written import denominators
from fmolp_cli.executors.executor import OUT_OF_TIME, Failure
from fmolp_cli.fuzzy.shapes import Shapes
from fmolp_cli.results.plan import ObjectiveResult

_BLOCK = 400_000  # numbers in one array; small ones stay in the processor's cache
_MOST_KEPT = 10_000_000  # draws of expressions that are kept for their percentiles


class Tally(NamedTuple):
    draws: int
    reliable: int
    rows: Floats  # for each uncertain row: the draws in which it holds, its total excess and its total gap
    worst: Floats
    objectives: Floats  # these three have a column for each draw
    expressions: Floats
    satisfaction: Floats
    failure: Failure | None = None

    @staticmethod
    def joined(parts: list["Tally"]) -> "Tally":
        counts, reliable, rows, worst, *kept, failures = zip(*parts, strict=True)
        objectives, expressions, satisfaction = (np.concatenate(each, axis=-1) for each in kept)
        failure = next(filter(None, failures), None)
        totals = np.sum(rows, axis=0), np.max(worst, axis=0)
        return Tally(sum(counts), sum(reliable), *totals, objectives, expressions, satisfaction, failure)


@dataclass
class Drawing:
    """The job of running one stretch of draws after another."""

    plan: Evaluation
    objectives: Mapping[str, ObjectiveResult]  # with their goals
    seed: int
    correlation: float
    deadline: Deadline

    def __post_init__(self) -> None:
        model, constraints = self.plan.model, self.plan.constraints()
        self.held = held = HeldPlan(self.plan)
        self.numbers = UncertainNumbers(
            lambda draw: held.outcomes(draw, 1), self.seed, model.problem.scope.data
        )
        self.block = max(1, _BLOCK // max(held.width, len(self.numbers), 1))
        self.kept_draws = _MOST_KEPT // max(len(held.expressions), 1)
        self.is_equality = model.problem.constraints.rows["equality"][held.rows]
        self._tolerance = constraints.tolerance[held.rows]
        sizes = max_by(model.rows.constraint, self.plan.row_sizes, len(constraints))
        below = denominators(self.plan.quantities)
        self._noise = (FEASIBLE * sizes / np.where(below > 0, below, 1) + ABSOLUTE_NOISE)[held.rows]
        self._flexible = np.flatnonzero(~np.isnan(constraints.degree[held.rows]))
        self._shapes = constraints.shapes.take(held.rows[self._flexible])
        certain = ~np.isin(np.arange(len(constraints)), held.rows)
        self._certain_degree = float(np.fmin.reduce(constraints.degree[certain], initial=np.nan))
        stretched = np.where(constraints.value < constraints.low, *constraints.tolerance.T)
        broken = constraints.slack + stretched < -(FEASIBLE * sizes + ABSOLUTE_NOISE)
        self._certainly_fails = bool((broken & certain & ~model.problem.constraints.rows["equality"]).any())

    def run(self, draws: range) -> Tally:
        tally, parts = self._tally(range(0)), []
        for start in range(draws.start, draws.stop, self.block):
            if self.deadline.passed:
                parts.append(self.failed(draws, OUT_OF_TIME))
                break
            parts.append(self._tally(range(start, min(start + self.block, draws.stop))))
            if len(parts) == 64:
                tally, parts = Tally.joined([tally, *parts]), []
        return Tally.joined([tally, *parts])

    def failed(self, _: range, why: Failure) -> Tally:
        return self._tally(range(0))._replace(failure=why)

    def _tally(self, draws: range) -> Tally:
        values = self.numbers.drawn(range(draws.start, max(draws.stop, draws.start + 1)), self.correlation)
        found = self.held.outcomes(self.numbers.reading(values), values.shape[1])
        found = Outcomes(*(each[..., : len(draws)] for each in found))
        excess = (found.misses - self._tolerance[:, :, None]).max(axis=1)
        holds = excess <= self._noise[:, None]
        excess[holds] = 0
        reliable = 0 if self._certainly_fails else int(holds[~self.is_equality].all(axis=0).sum())
        gaps = np.maximum(found.misses.max(axis=1), 0)
        rows = np.column_stack([each.sum(axis=1) for each in (holds, excess, gaps)])
        kept = found.expressions[:, : max(self.kept_draws - draws.start, 0)].copy()
        worst = excess.max(axis=1, initial=0)
        return Tally(len(draws), reliable, rows, worst, found.objectives, kept, self._satisfaction(found))

    def _satisfaction(self, found: Outcomes) -> Floats:
        """Return the least degree in each draw, or NaN if nothing has one."""
        least = np.full(found.objectives.shape[1], self._certain_degree)
        for values, goal in zip(found.objectives, self.objectives.values(), strict=True):
            if goal.degree is not None and goal.tolerance and goal.aspiration is not None:
                misses = np.array([goal.aspiration - values, values - goal.aspiration]) * goal.active
                noise = np.array(FEASIBLE * abs(goal.aspiration) + ABSOLUTE_NOISE)
                least = np.fmin(
                    least, goal.shape.degree(_share_used(misses, np.array(goal.tolerance), noise))
                )
        own = self._flexible
        misses, tolerance = found.misses[own].swapaxes(0, 1), self._tolerance[own].T
        of_rows = _least_degree(self._shapes, _share_used(misses, tolerance, self._noise[own]))
        return np.asarray(np.fmin(least, of_rows))


def _share_used(misses: Floats, tolerance: Floats, noise: Floats) -> Floats:
    """Return t = shortfall / tolerance on the worse side.

    The first axis is the side, and the last the draw.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        shares: Floats = np.where(misses <= noise[..., None], 0.0, misses / tolerance[..., None]).max(axis=0)
    return shares


def _least_degree(shapes: Shapes, t: Floats) -> Floats:
    least = np.full(t.shape[1], np.nan)
    for kind, shape in enumerate(shapes.kinds):
        if (own := shapes.which == kind).any():
            least = np.fmin(least, shape.degree(t[own].max(axis=0)))
    return least
