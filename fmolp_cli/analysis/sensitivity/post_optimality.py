"""The figures that follow from one optimal plan: prices, reduced costs, rates of exchange and intervals."""

import math
import time
from collections.abc import Callable, Iterator
from functools import cached_property, partial

import numpy as np

from fmolp_cli.analysis.sensitivity.coefficients import Coefficient
from fmolp_cli.analysis.sensitivity.coverage import Coverage
from fmolp_cli.analysis.sensitivity.efficient_intervals import EfficientIntervals
from fmolp_cli.analysis.sensitivity.exchange_rates import ExchangeRates
from fmolp_cli.analysis.sensitivity.prices import Prices
from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.tolerances import CANCELLATION, NOISE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.evaluation.written import denominators
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.solve import Solved
from fmolp_cli.model.blocks import BlockKind
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.results.sensitivity import CoefficientIntervals, ObjectiveSensitivity, Price
from fmolp_cli.solving.dominance import dominating_plan, is_fuzzy_efficient
from fmolp_cli.solving.programs.solver import Solver

Step = Callable[[], None]


class PostOptimality:
    """Fills up step by step, so that a time limit keeps what is done."""

    def __init__(self, solved: Solved, plan: Evaluation, coverage: Coverage, solver: Solver) -> None:
        self._solution, self._first = solved.solution, solved.first
        self._plan, self._model, self._coverage, self._solver = plan, plan.model, coverage, solver
        self.constraints: dict[str, Price] = {}
        self.variables: dict[str, float | None] = {}
        self.objectives: dict[str, ObjectiveSensitivity] = {}
        self.notes: list[str] = []
        self._amounts = plan.x[self._model.columns.of_point[:, -1]]
        shapes = {one.shape for one, goal in zip(self._model.objectives, plan.goals, strict=True) if goal}
        self._linear = shapes | self._model.flexible.shapes.used() <= {LINEAR}
        self._seconds = [0.0] * len(self._model.objectives)  # spent on the intervals of each
        self._chooses = any(goal and len(goal.aspirations) > 1 for goal in plan.goals)
        self._efficient = self._solution.checks.pareto_optimal if self._solution.checks else None

    def steps(self) -> list[Step]:
        return [*self._constraint_steps(), *self._variable_steps(), *self._objective_steps()]

    @cached_property
    def _prices(self) -> Prices | None:
        if self._model.is_integer or self._chooses:
            why = self._discrete_part()
            self.notes.append(f"A model with {why} has no shadow prices, ranges or reduced costs.")
            return None
        if not self._first:
            return None
        if not self._linear:
            self.notes.append(
                "With non-linear memberships a price is a derivative at the plan, and has no range."
            )
        if any(block.kind is BlockKind.SEGMENT for block in self._first.formulation.column_blocks):
            self.notes.append(
                "This stage sums piecewise-linear degrees, so its prices are those pieces' slopes."
            )
        return Prices(self._first, self._solver)

    def _discrete_part(self) -> str:
        columns = self._model.columns
        if columns.integer[: len(columns.variable)].any():
            return "whole numbers"
        return "either-or choices" if self._model.is_integer else "a choice of aspirations"

    @cached_property
    def _rates(self) -> ExchangeRates | None:
        chooses = any(len(objective.aspirations) > 1 for objective in self._model.objectives)
        if self._model.is_integer or chooses or not self._efficient:
            return None
        return ExchangeRates(self._plan, self._solver)

    @cached_property
    def _denominators(self) -> Floats:
        return denominators(self._plan.quantities)

    def _picked(self, kind: str, wanted: Mask, picked: Ints) -> list[int]:
        if len(picked) < wanted.sum():
            self.notes.append(
                f"This covers the {len(picked)} of {wanted.sum():,} {kind} that matter most. "
                "Choose with --only or --all."
            )
        return [int(number) for number in picked]

    def _constraint_steps(self) -> Iterator[Step]:
        constraints, coverage = self._model.problem.constraints, self._coverage
        limits = ranked_limits(constraints)
        wanted = coverage.constraints & np.isfinite(limits).any(axis=1)
        if self._prices:
            duals = self._prices.sizes_of_duals(len(wanted))
        else:
            duals, coverage = np.zeros(len(wanted)), coverage.for_slacks_only()
        picked = coverage.pick(wanted, duals, -self._solution.constraints.slack)
        for row in self._picked("constraints", wanted, picked):
            yield partial(self._constraint, row, *limits[row].tolist())

    def _constraint(self, row: int, low: float, high: float) -> None:
        table, stated = self._solution.constraints, self._model.problem.constraints.rows[row]
        result, equality = table.at(row), bool(stated["equality"])
        is_range = math.isfinite(low) and math.isfinite(high)
        at_high = result.high - result.value <= result.value - result.low if is_range else math.isfinite(high)
        ends = equality or not at_high, equality or at_high
        price = Price(
            high if at_high else low,
            result.slack,
            result.degree,
            relation="=" if equality else ("<=" if at_high else ">="),
            on_left=_has_constant_on_left(stated),
        )
        # A ratio's row is a - r b, so a unit of r moves its limit by b, which changes with the plan.
        per_unit = float(self._denominators[row])
        if self._prices and not math.isnan(result.value):
            (down, fall), (up, rise) = self._prices.of_constraint(row, *ends)
            if not equality:  # One end of a range cannot pass the other.
                fall, rise = (min(fall, high - low), rise) if at_high else (fall, min(rise, high - low))
            holds = (price.rhs - fall, price.rhs + rise) if self._linear else None
            if stated["is_ratio"]:
                self.notes.append("The price of a ratio is a derivative at the plan, and has no range.")
                down = self._prices.of_ratio(row, down, -1, per_unit)
                up, holds = self._prices.of_ratio(row, up, 1, per_unit), None
            price = price._replace(price_down=down, price_up=up, range=holds)
        if self._rates and not math.isnan(result.value):
            worth = relaxed = self._worth(self._rates, row, ends, per_unit)
            if price.relation == ">=":
                relaxed = self._worth(self._rates, row, ends, -per_unit)
            price = price._replace(worth=worth, worth_relaxed=None if equality else relaxed)
        self.constraints[table.names[row]] = price

    def _worth(
        self, rates: ExchangeRates, row: int, ends: tuple[bool, bool], speed: float
    ) -> dict[str, float | None]:
        objectives = enumerate(self._model.objectives)
        return {objective.name: rates.worth(number, row, ends, speed) for number, objective in objectives}

    def _variable_steps(self) -> Iterator[Step]:
        if prices := self._prices:
            wanted, columns = self._coverage.variables, self._model.columns.of_point[:, 0]
            capped = self._amounts == self._model.columns.upper[columns]
            nearly_used = -prices.sizes_of_reduced_costs()[columns]
            picked = self._coverage.pick(wanted, capped, self._amounts == 0, nearly_used)
            for variable in self._picked("variables", wanted, picked):
                yield partial(self._variable, variable, prices)

    def _variable(self, variable: int, prices: Prices) -> None:
        columns, name = self._model.columns, self._model.problem.variables.names[variable]
        column = columns.of_point[variable, 0]
        bounds = [columns.lower[column], columns.upper[column]]
        at_bounds = np.isclose(bounds, self._plan.x[column], NOISE, CANCELLATION)
        self.variables[name] = None if columns.fuzzy[variable] else prices.of_bound(column, *at_bounds)

    def _objective_steps(self) -> Iterator[Step]:
        columns = self._model.columns.of_point[:, -1]
        if self._efficient is None:
            self.notes.append(
                "The plan is not proven Pareto-optimal, so no figure that rests on that is given."
            )
        elif not self._efficient:
            self.notes.append(
                "The plan is dominated already, so it has no rates of exchange, and no coefficient has an "
                "interval where it is Pareto-optimal."
            )
        for number, named in enumerate(self._coverage.objectives):
            if (wanted := self._coverage.variables | named).any():
                found: dict[str, CoefficientIntervals] = {}
                efficient = EfficientIntervals(self._plan, number, self._solver, self._rates)
                yield partial(self._objective, number, found)
                if not self._coverage.coefficients:
                    continue
                picked = self._coverage.pick(
                    wanted, np.abs(self._model.costs[number, columns] * self._amounts)
                )
                for variable in self._picked("coefficients of each objective", wanted, picked):
                    yield partial(self._coefficient, number, variable, efficient, found)

    def _objective(self, number: int, coefficients: dict[str, CoefficientIntervals]) -> None:
        plan, objectives, rates = self._plan, self._model.objectives, self._rates
        if self._efficient is None:
            self.objectives[objectives[number].name] = ObjectiveSensitivity(None, coefficients)
            return
        others = [(at, other.name) for at, other in enumerate(objectives) if at != number]
        self.objectives[objectives[number].name] = ObjectiveSensitivity(
            dominating_plan(plan, self._solver, without=number) is None,
            coefficients,
            is_fuzzy_efficient(plan, self._solver, without=number),
            {name: rates.trade_off(number, at) for at, name in others} if rates else None,
        )

    @cached_property
    def _forbids(self) -> bool:
        return choose(self._model.problem).options.get("overachievement") == "forbid"

    def _coefficient(
        self,
        number: int,
        variable: int,
        efficient: EfficientIntervals,
        found: dict[str, CoefficientIntervals],
    ) -> None:
        if self._seconds[number] > self._coverage.seconds_for_intervals / len(self._seconds):
            self.notes.append(
                "Each coefficient's interval takes several integer solves, so some are left out. "
                "Choose with --only or --all."
            )
            return
        coefficient, started = Coefficient(self._plan, number, variable), time.process_time()
        found[self._model.problem.variables.names[variable]] = CoefficientIntervals(
            coefficient.value,
            coefficient.satisfaction_interval(self._forbids),
            efficient.of(coefficient) if self._efficient else None,
        )
        self._seconds[number] += time.process_time() - started


def _has_constant_on_left(row: np.void) -> bool:
    ends = np.append(row["low"], row["high"])
    return bool(row["offset"].any() and not row["is_ratio"] and not ends[np.isfinite(ends)].any())
