"""A plan put back into the model, outside the solver: its values, degrees and violations."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_FLOATS, Floats, Ints, max_by
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, FEASIBLE, NOISE, bound_violations, snapped, violations
from fmolp_cli.evaluation.quantities import Quantities
from fmolp_cli.evaluation.risk import add_risk
from fmolp_cli.evaluation.written import as_written, denominators
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.shapes import LINEAR, Shapes
from fmolp_cli.model.blocks import BlockKind, Sources, SourceType, sources_of
from fmolp_cli.model.goal import Goal, Goals
from fmolp_cli.model.model import Model
from fmolp_cli.results.plan import (
    CONSTRAINT_VALUES,
    ConstraintValues,
    ExpressionValues,
    ObjectiveResult,
    VariableValues,
)


class Attainment(NamedTuple):
    """Where an objective stands against the aspiration that suits it best."""

    choice: int
    t: float  # shortfall / tolerance; NaN without a tolerance
    distance: float
    active: bool


def _share_used(misses: Floats, tolerances: Floats, size: Floats | float) -> Floats:
    """Return t on each side. Rounding error is no shortfall, since a hyperbolic degree jumps at 0."""
    on_flexible_side = np.minimum(NOISE * size + ABSOLUTE_NOISE, FEASIBLE * tolerances)
    noise = np.where(tolerances > 0, on_flexible_side, FEASIBLE * size + ABSOLUTE_NOISE)
    with np.errstate(divide="ignore", invalid="ignore"):
        t = np.where(misses <= noise, 0.0, misses / tolerances)
    return np.where(np.isnan(tolerances), np.nan, np.where(np.abs(t - 1) < NOISE, 1.0, t))


@dataclass(frozen=True)
class Evaluation:
    model: Model
    goals: Goals
    x: Floats

    def __post_init__(self) -> None:
        object.__setattr__(self, "x", self.model.columns.completed(self.x))

    @cached_property
    def quantities(self) -> Quantities:
        return Quantities(self.model.problem, self.x[self.model.columns.of_point])

    @cached_property
    def activity(self) -> Floats:
        rows = self.model.rows
        return rows.matrix.times(snapped(self.x, self.model.columns.integer), len(rows.low))

    @cached_property
    def row_sizes(self) -> Floats:
        """Add up each row's absolute terms at this plan, and its nearer limit."""
        rows = self.model.rows
        limit = np.where(self._misses[:, 0] > self._misses[:, 1], rows.low, rows.high)
        return rows.matrix.sizes(self.x, len(limit)) + np.where(np.isfinite(limit), np.abs(limit), 0.0)

    @cached_property
    def _misses(self) -> Floats:
        """Return how far each row lies below its low end and above its high end; negative inside."""
        return np.column_stack([self.model.rows.low - self.activity, self.activity - self.model.rows.high])

    @cached_property
    def flexible_t(self) -> Floats:
        model, goal = self.model, self.model.goal_of_row
        rows = goal >= 0
        t = _share_used(self._misses[rows], model.flexible.tolerance[goal[rows]], self.row_sizes[rows, None])
        return max_by(goal[rows], t.max(axis=1), len(model.flexible.constraint))

    @cached_property
    def attainments(self) -> list[Attainment | None]:
        return [goal and self._attainment(number, goal) for number, goal in enumerate(self.goals)]

    def _attainment(self, number: int, goal: Goal) -> Attainment:
        misses = goal.misses(self.values[number])
        size = self.model.sizes(self.x)[number] + np.abs(self.values[number])
        t = _share_used(misses, goal.tolerances, size).max(axis=1)
        distances = misses.sum(axis=1)
        choice = int(np.lexsort((distances, np.nan_to_num(t)))[0])
        switch = self.model.switch(self.model.objectives[number])
        active = switch is None or bool(self.x[switch] > 0.5)
        return Attainment(
            choice, float(t[choice] if active or np.isnan(t[choice]) else 0), float(distances.min()), active
        )

    @cached_property
    def values(self) -> Floats:
        return self.model.values(self.x)

    @cached_property
    def _allowed(self) -> Floats:
        """Return how far below its low end and above its high end each row's `alpha` lets it lie."""
        return self.model.for_rows(self.model.flexible.tolerance * self.model.flexible.reach[:, None])

    @cached_property
    def excess(self) -> Floats:
        """Return how far each row passes what its `alpha` allows."""
        excess: Floats = np.maximum(self._misses - self._allowed, 0).max(axis=1)
        return excess

    def _row_violations(self) -> Floats:
        """Measure each row. A limit that `alpha` has moved is not exact, even for integer variables."""
        (matrix, low, high, *_), integer = self.model.rows, self.model.columns.integer
        low, high, moved = low - self._allowed[:, 0], high + self._allowed[:, 1], self._allowed.any(axis=1)
        measured = violations(matrix, low, high, self.x, integer)
        if integer.any() and measured[moved].any():
            loosely = violations(matrix, low, high, snapped(self.x, integer), np.zeros_like(integer))
            measured[moved] = loosely[moved]
        return measured

    @cached_property
    def _breaches(self) -> list[tuple[str, Sources, Floats, Floats]]:
        """List each kind of limit: its name's ending, its sources, their absolute and relative misses."""
        model, columns = self.model, self.model.columns
        own = slice(len(columns.variable))
        lower, upper, integer, x = columns.lower[own], columns.upper[own], columns.integer[own], self.x[own]
        variables = sources_of(SourceType.VARIABLE, columns.variable)
        fraction = np.where(integer, np.abs(x - np.round(x)), 0)
        breaches: list[tuple[str, Sources, Floats, Floats]] = [
            (
                "",
                sources_of(SourceType.CONSTRAINT, model.rows.constraint),
                self.excess,
                self._row_violations(),
            ),
            (".min", variables, np.maximum(lower - x, 0), bound_violations(lower, np.inf, x, integer)),
            (".max", variables, np.maximum(x - upper, 0), bound_violations(-np.inf, upper, x, integer)),
            (".type", variables, fraction, fraction),
        ]
        if len(chosen := model.problem.variables.gapped):
            breaches.append(self._gaps(chosen))
        for (kind, _, sources), matrix, low, high in model.auxiliary_rows:
            if kind is not BlockKind.DEFINITION:  # the helpers have their true values already
                ending = ".max_spread" if kind is BlockKind.MAX_SPREAD else ".type"
                excess = np.maximum(matrix.times(self.x, len(high)) - high, 0)
                breaches.append(
                    (ending, sources, excess, violations(matrix, low, high, self.x, columns.integer))
                )
        return breaches

    def _gaps(self, chosen: Ints) -> tuple[str, Sources, Floats, Floats]:
        """Measure how far semicontinuous variables lie in the gap between 0 and their nearer bound."""
        variables, columns = self.model.problem.variables, self.model.columns
        table, own = variables.table[chosen], columns.of_point[chosen, 0]
        bound = np.where(table["min"] > 0, table["min"], table["max"])
        size, edge = self.x[own] * np.sign(bound), np.abs(bound)
        short = bound_violations(edge, np.inf, size, columns.integer[own])
        relative = np.minimum(short, bound_violations(-np.inf, 0.0, size, columns.integer[own]))
        return ".min", sources_of(SourceType.VARIABLE, chosen), np.minimum(size, edge - size), relative

    @cached_property
    def max_violation(self) -> float:
        return float(np.max([relative.max(initial=0) for *_, relative in self._breaches]))

    @property
    def feasible(self) -> bool:
        return self.max_violation <= FEASIBLE

    def violations(self) -> dict[str, float]:
        found: dict[str, float] = {}
        for ending, sources, absolute, relative in self._breaches:
            broken = np.flatnonzero(relative > FEASIBLE)
            amounts = absolute[broken] if ending else self._in_own_units(broken)
            for source, amount in zip(sources[broken], amounts.tolist(), strict=True):
                name = self.model.declaration(source)[0] + ending
                found[name] = max(found.get(name, 0.0), amount)
        return found

    def _in_own_units(self, rows: Ints) -> Floats:
        """Return the excess of rows. That of a ratio, a - r b, is divided by b unless that is 0."""
        if not len(rows):
            return NO_FLOATS
        below = denominators(self.quantities)[self.model.rows.constraint[rows]]
        return np.asarray(self.excess[rows] / np.where(below > ABSOLUTE_NOISE, below, 1))

    @cached_property
    def degrees(self) -> Floats:
        """Return those of the objectives, NaN where one has none, and then of the flexible constraints."""
        t = np.array([attainment.t if attainment else np.nan for attainment in self.attainments])
        of_objectives = Shapes.of([objective.shape for objective in self.model.objectives]).degree(t)
        return np.concatenate([of_objectives, self.model.flexible.shapes.degree(self.flexible_t)])

    @property
    def satisfaction(self) -> float | None:
        return None if np.isnan(self.degrees).all() else float(np.nanmin(self.degrees))

    def fuzzy_value(self, number: int) -> numbers.Trapezoid:
        return numbers.from_points(
            self.quantities.fuzzy(self.model.objectives[number].expression)[0].tolist()
        )

    def variables(self) -> VariableValues:
        columns, first = self.model.columns, self.model.columns.of_point[:, 0]
        binary = columns.integer[first] & (columns.lower[first] >= 0) & (columns.upper[first] <= 1)
        points, upper = self.x[columns.of_point] + 0.0, columns.upper[columns.of_point[:, -1]]
        may_cap = ~binary & (upper != 0) & (upper > columns.lower[first])
        capped = may_cap & np.isclose(points[:, -1], upper, NOISE, 0)
        return VariableValues(self.model.problem.variables.names, points, columns.fuzzy, binary, capped)

    def expressions(self) -> ExpressionValues:
        return self.quantities.expressions

    def objectives(self) -> dict[str, ObjectiveResult]:
        return {
            objective.name: self._objective(number) for number, objective in enumerate(self.model.objectives)
        }

    def _objective(self, number: int) -> ObjectiveResult:
        objective, goal, attainment = (
            self.model.objectives[number],
            self.goals[number],
            self.attainments[number],
        )
        value, fuzzy = float(self.values[number]), self.fuzzy_value(number)
        plain = ObjectiveResult(
            objective.sense,
            value,
            fuzzy,
            degree=None,
            aspiration=None,
            worst=None,
            tolerance=None,
            under=None,
            over=None,
            active=True,
            alpha=objective.alpha,
            shape=objective.shape,
            parts=self.quantities.parts(objective),
        )
        if not (goal and attainment):
            return plain
        aspiration, (below, above) = (
            float(goal.aspirations[attainment.choice]),
            goal.tolerances[attainment.choice].tolist(),
        )
        misses = goal.misses(value)[attainment.choice]
        under, over = np.where(misses > NOISE * self.model.sizes(self.x)[number], misses, 0.0).tolist()
        result = plain._replace(aspiration=aspiration, under=under, over=over, active=attainment.active)
        if not goal.has_degree:
            return result
        lies_above = objective.sense == "minimize" or (objective.sense == "target" and over > 0)
        worst = aspiration + above if lies_above else aspiration - below
        return result._replace(degree=float(self.degrees[number]), worst=worst, tolerance=(below, above))

    def constraints(self) -> ConstraintValues:
        """Return each constraint's values. One with several rows shows its tightest."""
        model, rows, flexible = self.model, self.model.rows, self.model.flexible
        slack = -self._misses.max(axis=1)
        slack[np.abs(slack) <= NOISE * self.row_sizes + ABSOLUTE_NOISE] = 0
        order = np.lexsort((slack, rows.constraint))
        tightest = order[np.flatnonzero(np.diff(rows.constraint, prepend=-1))]
        table = np.zeros(len(tightest), CONSTRAINT_VALUES)
        table["value"], table["slack"], table["degree"] = self.activity[tightest], slack[tightest], np.nan
        table["low"], table["high"] = rows.low[tightest], rows.high[tightest]
        goals = {
            "degree": self.degrees[len(self.goals) :],
            "alpha": flexible.alpha,
            "tolerance": flexible.tolerance,
        }
        for field, values in goals.items():
            table[field][flexible.constraint] = values
        as_written(table, model, self.quantities)
        add_risk(table, model, self.quantities)
        which = np.full(len(tightest), len(flexible.shapes.kinds))
        which[flexible.constraint] = flexible.shapes.which
        return ConstraintValues(
            model.problem.constraints.names, table, Shapes([*flexible.shapes.kinds, LINEAR], which)
        )
