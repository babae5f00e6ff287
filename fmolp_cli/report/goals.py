"""A plan's objectives and flexible constraints in one form, for tables and charts alike."""

from __future__ import annotations

import copy
from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.labels import Label
from fmolp_cli.base.names import Family, Names
from fmolp_cli.base.text import SAME_DEGREE
from fmolp_cli.fuzzy.shapes.shape import Shape
from fmolp_cli.report.columns import Labels, Word
from fmolp_cli.report.limits import RELATIONS, Limits, relations, row_values
from fmolp_cli.report.noise import difference
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.plan import ObjectiveResult
from fmolp_cli.results.solution import Solution

SIGNS: dict[Word, str] = {"maximize": "↑", "minimize": "↓", "target": "≈"}
SIGNS |= zip(RELATIONS, "≤≥=↔", strict=True)


class Goals:
    """Objectives first. A goal is met in full from `low` to `high`; what it lacks is NaN."""

    def __init__(self, solution: Solution, words: Vocabulary = NAMES_ONLY) -> None:
        self.words = words
        self.objectives = list(solution.objectives.values())
        self.constraints = rows = solution.constraints
        self.flexible = np.flatnonzero(~np.isnan(rows.degree))
        count = len(self.objectives)
        names = Names([*map(Family, solution.objectives), *rows.names.families])
        labelled = [Family(words.label("objectives", name)) for name in solution.objectives]
        shown = Names([*labelled, *words.names("constraints", rows.names).families])
        self.labels = Labels("goal", names, np.concatenate([np.arange(count), count + self.flexible]), shown)
        objectives = np.array(list(map(_row, self.objectives)), dtype=float).reshape(-1, 7)
        arrays = row_values(rows), rows.low, rows.high, *rows.tolerance.T, rows.degree, rows.alpha
        columns = np.concatenate([objectives, np.column_stack([array[self.flexible] for array in arrays])])
        self.value, self.low, self.high, self.below, self.above, self.degree, self.alpha = columns.T

    def __len__(self) -> int:
        return len(self.value)

    def name(self, goal: int) -> str:
        return self.labels.shown[int(self.labels.numbers[goal])]

    def entry(self, goal: int) -> Label:
        name = self.labels.names[int(self.labels.numbers[goal])]
        return self.words.entry("objectives" if goal < len(self.objectives) else "constraints", name)

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.constraints)

    def as_written(self) -> Goals:
        """Return the goals with each constraint's sides as the user wrote them, not gathered on the left."""
        written, count = copy.copy(self), len(self.objectives)
        written.value, written.low, written.high = (
            np.concatenate([own[:count], side[self.flexible]])
            for own, side in (
                (self.value, self.limits.left),
                (self.low, self.limits.low),
                (self.high, self.limits.high),
            )
        )
        return written

    @cached_property
    def groups(self) -> list[Ints]:
        """Return the goals of each objective and of each family, by least degree and then least slack."""
        family = np.searchsorted(self.labels.names.starts, self.labels.numbers, side="right")
        slack = np.concatenate([np.zeros(len(self.objectives)), self.constraints.slack[self.flexible]])
        order = np.lexsort((slack, self.degree.round(7), family))
        return np.split(order, np.flatnonzero(np.diff(family[order])) + 1) if len(self) else []

    def lowest_groups(self, most: int) -> list[Ints]:
        """Return the groups that have a degree, in their own order; of too many, the least met."""
        graded = [group[~np.isnan(self.degree[group])] for group in self.groups if self.degree[group[0]] >= 0]
        lowest = np.argsort([self.degree[group[0]].round(7) for group in graded], kind="stable")[:most]
        return [graded[at] for at in np.sort(lowest)]

    def group_name(self, group: Ints) -> str:
        """Return the name of the only goal, or of the family."""
        if len(group) == 1:
            return self.name(group[0])
        names = self.labels.shown
        return names.families[names.family_of(int(self.labels.numbers[group[0]]))].name

    def limits_satisfaction(self, goal: int) -> bool:
        return bool(goal in self.limiting and self.degree[goal] < 1 - SAME_DEGREE)

    def shape(self, goal: int) -> Shape:
        if goal < len(self.objectives):
            return self.objectives[goal].shape
        return self.constraints.shapes.at(int(self.flexible[goal - len(self.objectives)]))

    @cached_property
    def senses(self) -> list[str]:
        rows = relations(self.constraints)
        return [*(objective.sense for objective in self.objectives), *(rows[row] for row in self.flexible)]

    @cached_property
    def graded(self) -> Ints:
        """Return the goals that have a degree, least first."""
        order = np.argsort(self.degree.round(7), kind="stable")
        return order[: np.count_nonzero(~np.isnan(self.degree))]

    @property
    def limiting(self) -> Ints:
        degrees = self.degree[self.graded]
        return np.sort(self.graded[degrees <= degrees[:1] + 10 * SAME_DEGREE])

    @property
    def ramp(self) -> Floats:
        """Return the values of degree 0 and of degree 1, on the side where the plan lies."""
        under, over = difference(self.low, self.value), difference(self.value, self.high)
        stretches_below = np.isfinite(self.low) & (self.below > 0)
        stretches_above = np.isfinite(self.high) & (self.above > 0)
        lower = np.where(
            (np.maximum(under, over) > 0) | (stretches_below == stretches_above),
            under > over,
            stretches_below,
        )
        full = np.where(lower, self.low, self.high)
        none = np.where(lower, difference(self.low, self.below), difference(self.high, -self.above))
        return np.column_stack([none, full])

    @property
    def misses(self) -> Floats:
        """Return how far each goal lies under and over its aspiration or limit, welcome or not."""
        low = np.where(np.isfinite(self.low), self.low, self.high)
        high = np.where(np.isfinite(self.high), self.high, self.low)
        return np.column_stack([difference(low, self.value), difference(self.value, high)]).clip(0)

    @property
    def shortfall(self) -> Floats:
        return np.maximum(difference(self.low, self.value), difference(self.value, self.high)).clip(0)


def _row(objective: ObjectiveResult) -> tuple[float | None, ...]:
    aspiration = objective.aspiration if objective.active else None
    low = -np.inf if objective.sense == "minimize" and aspiration is not None else aspiration
    high = np.inf if objective.sense == "maximize" and aspiration is not None else aspiration
    below, above = (side if side < np.inf else None for side in objective.tolerance or (np.inf, np.inf))
    return objective.value, low, high, below, above, objective.degree, objective.alpha
