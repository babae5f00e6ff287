"""The sensitivity report of one plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from fmolp_cli.analysis.sensitivity.coefficients import Coefficient
from fmolp_cli.analysis.sensitivity.coverage import Coverage
from fmolp_cli.analysis.sensitivity.efficient_intervals import EfficientIntervals
from fmolp_cli.analysis.sensitivity.prices import Prices
from fmolp_cli.base.arrays import Ints, Mask
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Progress
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.solve import Solved, solve_problem
from fmolp_cli.model.blocks import BlockKind
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import CoefficientIntervals, ObjectiveSensitivity, Price, Sensitivity
from fmolp_cli.solving.dominance import dominating_plan
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

Step = Callable[[], None]


def analyse(
    problem: Problem, patterns: Sequence[str], everything: bool, solver: Solver, progress: Progress | None
) -> Sensitivity:
    model = build_model(problem)
    coverage = Coverage.of(model, patterns, everything)
    solved = solve_problem(problem, solver, model)
    solution = solved.solution
    result = Sensitivity(
        name=problem.name,
        status=solution.status,
        solution=solution,
        message=solution.message,
        warnings=solution.warnings,
    )
    if solution.status is not Status.OPTIMAL or not solved.plan:
        return result
    report = _Report(solved, solved.plan, coverage, solver.probing())
    try:
        steps = [*report.constraint_steps(), *report.variable_steps(), *report.objective_steps()]
        for done, step in enumerate(steps, 1):
            step()
            if progress:
                progress(done, len(steps))
    except Stopped as stop:
        status = Status.LIMIT if stop.status is Status.LIMIT else Status.ERROR
        result = replace(
            result, status=status, message=f"{stop.message or 'a solve failed'}, so the report is incomplete"
        )
    return replace(
        result,
        maximising=not solved.first or solved.first.stage.sign < 0,
        constraints=report.constraints,
        variables=report.variables,
        objectives=report.objectives,
        notes=tuple(dict.fromkeys(report.notes)),
    )


class _Report:
    """Fills up step by step, so that a time limit keeps what is done."""

    def __init__(self, solved: Solved, plan: Evaluation, coverage: Coverage, solver: Solver) -> None:
        self.solution, self.first = solved.solution, solved.first
        self.plan, self.model, self.coverage, self.solver = plan, plan.model, coverage, solver
        self.constraints: dict[str, Price] = {}
        self.variables: dict[str, float | None] = {}
        self.objectives: dict[str, ObjectiveSensitivity] = {}
        self.notes: list[str] = []
        self.amounts = plan.x[self.model.columns.of_point[:, -1]]
        shapes = {one.shape for one, goal in zip(self.model.objectives, plan.goals, strict=True) if goal}
        self.linear = shapes | self.model.flexible.shapes.used() <= {LINEAR}

    @cached_property
    def prices(self) -> Prices | None:
        if self.model.is_integer or any(goal and len(goal.aspirations) > 1 for goal in self.plan.goals):
            self.notes.append(
                f"A model with {'whole numbers' if self.model.is_integer else 'a choice of aspirations'} "
                "has no shadow prices, ranges or reduced costs. "
                "Sweep a limit with --param instead."
            )
            return None
        if not self.linear:
            self.notes.append(
                "With non-linear memberships a price is a derivative at the plan, and has no range."
            )
        if self.first and any(
            block.kind is BlockKind.SEGMENT for block in self.first.formulation.column_blocks
        ):
            self.notes.append(
                "This stage sums degrees along broken lines, so its prices are those lines' slopes."
            )
        return self.first and Prices(self.first, self.solver)

    def _picked(self, kind: str, wanted: Mask, picked: Ints) -> list[int]:
        if len(picked) < wanted.sum():
            self.notes.append(
                f"This covers the {len(picked)} of {wanted.sum():,} {kind} that matter most. "
                "Choose with --only or --all."
            )
        return [int(number) for number in picked]

    def constraint_steps(self) -> Iterator[Step]:
        table, wanted = self.solution.constraints, self.coverage.constraints
        limits = ranked_limits(self.model.problem.constraints)
        wanted = wanted & np.isfinite(limits).any(axis=1)
        duals = self.prices.solver_duals(len(wanted)) if self.prices else np.zeros(len(wanted))
        coverage = self.coverage if self.prices else self.coverage._replace(most=max(self.coverage.most, 200))
        for row in self._picked("constraints", wanted, coverage.pick(wanted, duals, -table.slack)):
            yield partial(self._constraint, row, *limits[row].tolist())

    def _constraint(self, row: int, low: float, high: float) -> None:
        table = self.solution.constraints
        result = table.at(row)
        equality = bool(self.model.problem.constraints.rows["equality"][row])
        at_high = result.high - result.value <= result.value - result.low
        price = Price(high if at_high else low, result.slack, result.degree, None, None, None)
        if self.prices:
            (down, fall), (up, rise) = self.prices.of_constraint(
                row, equality or not at_high, equality or at_high
            )
            if not equality:  # one end of a range cannot pass the other
                fall, rise = (min(fall, high - low), rise) if at_high else (fall, min(rise, high - low))
            holds = (price.rhs - fall, price.rhs + rise) if self.linear else None
            price = price._replace(price_down=down, price_up=up, range=holds)
        self.constraints[table.names[row]] = price

    def variable_steps(self) -> Iterator[Step]:
        if self.prices:
            wanted, columns = self.coverage.variables, self.model.columns.of_point[:, 0]
            assert self.first
            reduced_costs = self.first.optimum.reduced_costs
            nearly_used = np.zeros(len(wanted)) if reduced_costs is None else -np.abs(reduced_costs[columns])
            capped = self.amounts == self.model.columns.upper[columns]
            picked = self.coverage.pick(wanted, capped, self.amounts == 0, nearly_used)
            yield from (
                partial(self._variable, variable) for variable in self._picked("variables", wanted, picked)
            )

    def _variable(self, variable: int) -> None:
        columns, column = self.model.columns, self.model.columns.of_point[variable, 0]
        at_low, at_high = np.isclose(
            [columns.lower[column], columns.upper[column]], self.plan.x[column], 1e-9, 1e-12
        )
        rate = (
            None
            if columns.fuzzy[variable] or not self.prices
            else self.prices.of_bound(column, at_low, at_high)
        )
        self.variables[self.model.problem.variables.names[variable]] = rate

    def objective_steps(self) -> Iterator[Step]:
        checks, columns = self.solution.checks, self.model.columns.of_point[:, -1]
        efficient = bool(checks and checks.pareto_optimal)
        if not efficient:
            self.notes.append(
                "The plan is dominated already, so no coefficient has an interval where it is Pareto-optimal."
            )
        for number, named in enumerate(self.coverage.objectives):
            wanted = self.coverage.variables | named
            if wanted.any():
                intervals: dict[str, CoefficientIntervals] = {}
                rivals = EfficientIntervals(self.plan, number, self.solver) if efficient else None
                yield partial(self._objective, number, intervals)
                picked = self.coverage.pick(wanted, np.abs(self.model.costs[number, columns] * self.amounts))
                for variable in self._picked("coefficients of each objective", wanted, picked):
                    yield partial(self._coefficient, number, variable, rivals, intervals)

    def _objective(self, number: int, intervals: dict[str, CoefficientIntervals]) -> None:
        efficient_without = dominating_plan(self.plan, self.solver, without=number) is None
        self.objectives[self.model.objectives[number].name] = ObjectiveSensitivity(
            efficient_without, intervals
        )

    @cached_property
    def _forbids(self) -> bool:
        return choose(self.model.problem).options.get("overachievement") == "forbid"

    def _coefficient(
        self,
        number: int,
        variable: int,
        rivals: EfficientIntervals | None,
        intervals: dict[str, CoefficientIntervals],
    ) -> None:
        coefficient = Coefficient(self.plan, number, variable)
        intervals[self.model.problem.variables.names[variable]] = CoefficientIntervals(
            coefficient.value,
            coefficient.satisfaction_interval(self._forbids),
            rivals.of(coefficient) if rivals else None,
        )
