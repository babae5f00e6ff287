"""Writes shortfalls as expressions, of which goal programming is made."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix
from fmolp_cli.base.errors import quoted
from fmolp_cli.model.blocks import Sources, SourceType, sources_of
from fmolp_cli.model.goal import Goals
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.run import Run
from fmolp_cli.solving.shortfalls import measure_constraints, measure_objective


class Deviations:
    """Has a column for each side of an objective that can be missed, and for each flexible constraint."""

    def __init__(self, run: Run, goals: Goals, scale: str, warnings: list[str]) -> None:
        self.run, self._scale = run, scale
        formulation, model, flexible = run.formulation, run.formulation.model, run.formulation.model.flexible
        self._unscalable: list[np.void] = []
        columns, sources, weights, priorities = [], [], [], []
        for number, (objective, goal) in enumerate(zip(model.objectives, goals, strict=True)):
            assert goal
            source = sources_of(SourceType.OBJECTIVE, number)
            units = self._units(
                goal.aspirations[:, None], goal.tolerances, source.repeat(len(goal.aspirations))
            )
            sides = np.zeros(2, dtype=np.intp)
            for side in np.flatnonzero(np.isfinite(units[0]) & units.any(axis=0)):
                sides[side] = formulation.add_columns(("under", "over")[side], 0.0, np.inf, source)[0]
                columns.append(sides[side])
                sources.append(source)
                weights.append(objective.weight[side])
                priorities.append(objective.priority[side])
            measure_objective(run, number, goal.aspirations, units, sides)
        stretches = formulation.add_columns("shortfall", 0.0, np.inf, flexible.sources)
        measure_constraints(
            formulation, stretches, self._units(flexible.limits, flexible.tolerance, flexible.sources)
        )
        self.columns, self.sources = (
            np.append(columns, stretches).astype(int),
            np.concatenate([*sources, flexible.sources]),
        )
        self.weights, self.priorities = (
            np.append(weights, flexible.weight),
            np.append(priorities, flexible.priority),
        )
        if self._unscalable:
            names = quoted(dict.fromkeys(model.declaration(source)[0] for source in self._unscalable))
            warnings.append(
                f"`scale: percent` cannot divide by an aspiration of 0, so it leaves {names} unscaled"
            )

    def _units(self, aspirations: Floats, tolerances: Floats, sources: Sources) -> Floats:
        if self._scale == "tolerance":
            return tolerances
        soft = (tolerances != 0) & ~np.isinf(tolerances)
        units = np.abs(aspirations) if self._scale == "percent" else np.ones(1)
        self._unscalable += list(sources[(soft & (units == 0)).any(axis=1)])
        return np.where(soft, np.where(units == 0, 1.0, units), tolerances)

    def total(self, among: Mask | None = None) -> Expression:
        """Return Σ weight × shortfall."""
        among = np.ones(len(self.columns), dtype=bool) if among is None else among
        return Expression(self.columns[among], self.weights[among])

    def largest(self) -> Expression:
        """Add a column for the largest weight × shortfall."""
        formulation, rows = self.run.formulation, np.arange(len(self.columns))
        largest = formulation.add_columns("largest", 0.0, np.inf)
        columns, values = (
            np.append(self.columns, largest.repeat(len(rows))),
            np.append(self.weights, -np.ones(len(rows))),
        )
        formulation.add_rows("largest", Matrix(np.tile(rows, 2), columns, values), -np.inf, 0.0, self.sources)
        return Expression.of(largest, 1.0 if len(rows) else 0.0)
