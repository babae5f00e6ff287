"""Writes degrees as expressions, of which the degree methods are made."""

from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.fuzzy.shapes import LINEAR, Shapes
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.model.goal import Goals
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.max_min import Lambda, add_lambda
from fmolp_cli.solving.piecewise_linear import piecewise_linear_degrees
from fmolp_cli.solving.run import Run
from fmolp_cli.solving.shortfalls import measure_objective, measure_tolerances


class DegreeColumns:
    """Has a column t = shortfall / tolerance for each objective with a goal and each flexible constraint."""

    def __init__(self, run: Run, goals: Goals, notes: list[str]) -> None:
        self.run, self.notes = run, notes
        formulation, model, flexible = run.formulation, run.formulation.model, run.formulation.model.flexible
        numbers = np.array([number for number, goal in enumerate(goals) if goal], dtype=np.intp)
        objectives = [model.objectives[number] for number in numbers]
        own = Shapes.of([objective.shape for objective in objectives])
        reach = own.reach(np.array([objective.alpha for objective in objectives]))
        t = formulation.add_columns("shortfall", 0.0, reach, sources_of(SourceType.OBJECTIVE, numbers))
        for column, number in zip(t, numbers, strict=True):
            goal = goals[number]
            assert goal
            measure_objective(run, number, goal.aspirations, goal.tolerances, np.array([column, column]))
        self.t = np.append(t, measure_tolerances(formulation, flexible.reach))
        self.sources = np.append(sources_of(SourceType.OBJECTIVE, numbers), flexible.sources)
        self.shapes = own.joined(flexible.shapes)
        self.weights = np.append([max(objective.weight) for objective in objectives], flexible.weight)
        self._most = formulation.upper[self.t]

    def __len__(self) -> int:
        return len(self.t)

    @property
    def shares(self) -> Floats:
        """Return the weights, scaled to sum to 1."""
        return self.weights / float(self.weights.sum())

    def level(self, weights: Floats | None = None, among: Ints | None = None, excused: int = 0) -> Lambda:
        """Add the λ with weight × λ <= each degree, exactly, for a stage that maximises λ alone."""
        among = np.arange(len(self)) if among is None else among
        weights = np.ones(len(among)) if weights is None else weights
        level = add_lambda(
            self.run, self.t[among], self.shapes.take(among), weights, self.sources[among], excused
        )
        self._most[among] = np.minimum(self._most[among], level.most)
        return level

    def least(self, weights: Floats | None = None) -> Expression:
        return self.level(weights).expression

    @property
    def are_linear(self) -> bool:
        return self.shapes.used() <= {LINEAR}

    @cached_property
    def each(self) -> Matrix:
        """Return A such that degree[g] = 1 + (A x)[g]; a curve is piecewise linear within 1e-3."""
        if self.are_linear:
            return Matrix(np.arange(len(self)), self.t, -np.ones(len(self)))
        return piecewise_linear_degrees(
            self.run.formulation, self.t, self.shapes, self._most, self.sources, self.notes
        )

    def total(self, weights: Floats | None = None) -> Expression:
        weights = self.weights if weights is None else weights
        goal, column, value = self.each
        return Expression(column, value * weights[goal], float(weights.sum()))

    def floor(self, excused: Ints | None = None) -> Expression:
        """Add a column that is at most each degree plus its `excused` column, for use in a larger sum."""
        each, rows = self.each, np.arange(len(self))
        floor = self.run.formulation.add_columns("floor", 0.0, 1.0)
        parts = [each, Matrix(rows, floor.repeat(len(rows)), -np.ones(len(rows)))]
        parts += [] if excused is None else [Matrix(rows, excused, np.ones(len(rows)))]
        self.run.formulation.add_rows("floor", Matrix.joined(parts), -1.0, np.inf, self.sources)
        return Expression.of(floor)
