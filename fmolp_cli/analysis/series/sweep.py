"""Solving along a parameter, or over a grid of several."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple, TypeVar

import numpy as np

from fmolp_cli.analysis.series.axes import Axis, lost_spreads, read_axes
from fmolp_cli.analysis.series.breakpoints import SECONDS, Breakpoints, find_breakpoints, may_be_exact
from fmolp_cli.analysis.series.column_generation import is_wide
from fmolp_cli.analysis.series.rows import (
    Derived,
    common_warnings,
    derived_goals,
    failed_row,
    moved_goals,
    overall,
    without_plan,
)
from fmolp_cli.analysis.series.sparse_plan import SparsePlan
from fmolp_cli.analysis.series.whole_steps import whole_steps
from fmolp_cli.base.errors import InvalidInput, quoted
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.dispatch import Choice, choose, stated_choice
from fmolp_cli.methods.method import MethodFamily
from fmolp_cli.methods.solve import moving_goals, reference_payoff, solve_model
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.changes import edited
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.sweep import Sweep, SweepPoint
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver

_POINTS_THAT_REPAY = 10  # finding the breakpoints first
Point = tuple[float, ...]


Examined = TypeVar("Examined")


class _Row(NamedTuple):
    solution: Solution
    derived: Derived
    plan: SparsePlan | None = None
    examined: Any = None


@dataclass
class _PointJob:
    """Solves one point after another."""

    model: Model
    axes: list[Axis]
    choice: Choice
    held: Payoff | None
    solver: Solver
    plans: bool
    examine: Callable[[Evaluation], object] | None
    _failures: dict[Failure | InvalidInput, _Row] = field(default_factory=dict)

    def at(self, point: Point) -> tuple[Model, Choice, Payoff]:
        problem = _problem_at(self.model.problem, self.axes, point)
        choice, model = choose(problem, self.choice), build_model(problem, self.model)
        return model, choice, self.held or Payoff(model)

    def breakpoints(self, seconds: float) -> Breakpoints:
        axis, *others = self.axes
        if not others and may_be_exact(self.model, axis.parameter, self.choice):
            with suppress(InvalidInput):
                return find_breakpoints(
                    self._staging, min(axis.values), max(axis.values), self.solver, seconds
                )
        return Breakpoints()

    def _staging(self, value: float) -> Staging:
        model, choice, payoff = self.at((value,))
        return Staging(model, choice, self.solver, payoff)

    def run(self, point: Point) -> _Row:
        try:
            model, choice, payoff = self.at(point)
            solved = solve_model(model, choice, self.solver, payoff, test_dominance=self.plans, explain=False)
        except InvalidInput as error:
            return self.failed(point, error)
        solution = solved.solution if self.plans else without_plan(solved.solution)
        if not (plan := solved.plan):
            return _Row(solution, {})
        return _Row(solution, derived_goals(solved), SparsePlan.of(plan), self.examine and self.examine(plan))

    def failed(self, point: Point, why: Failure | InvalidInput) -> _Row:
        if why not in self._failures:  # a time limit can leave a million points with the same row
            self._failures[why] = _Row(failed_row(self.model.problem, self.choice, self.solver, why), {})
        return self._failures[why]


def _problem_at(problem: Problem, axes: Sequence[Axis], point: Point) -> Problem:
    return edited(problem, (axis.setting(value) for axis, value in zip(axes, point, strict=True)))


def run_sweep(
    problem: Problem, options: Sequence[str], plans: bool, solver: Solver, executor: Executor
) -> Sweep:
    return examine_sweep(problem, options, plans, solver, executor, None)[0]


def examine_sweep(
    problem: Problem,
    options: Sequence[str],
    plans: bool,
    solver: Solver,
    executor: Executor,
    examine: Callable[[Evaluation], Examined] | None,
) -> tuple[Sweep, list[Examined | None]]:
    """Sweep, and give what `examine` makes of each point's model and plan; None where there is no plan.

    It runs where the point is solved, so it and its results must pickle.
    """
    axes, model = read_axes(problem, options), build_model(problem)
    # The method is chosen at the largest values, where a swept tolerance has made its constraint flexible.
    choice = stated_choice(_problem_at(problem, axes, tuple(max(axis.values) for axis in axes)))
    held = reference_payoff(model) if problem.goals_from is not problem else None
    job = _PointJob(model, axes, choice, held, solver.remembering(), plans, examine)
    points = list(product(*(axis.values for axis in axes)))
    found = _narrowed(job) if len(points) >= _POINTS_THAT_REPAY else None
    rows = executor.map(job, points, solver.deadline)
    solutions = [row.solution for row in rows]
    if all(solution.status is Status.INVALID for solution in solutions):
        job.at(points[0])  # This raises the fault, with its position.
    status, message = overall(solutions, "points")
    moved = moved_goals(row.derived for row in rows)
    warnings = [*common_warnings(solutions), *lost_spreads(problem, axes)]
    if moved:
        warnings.append(moving_goals(f"the aspirations or tolerances of {quoted(moved, most=4)}"))
    targets = [solution.figures["target"] for solution in solutions if "target" in solution.figures]
    if moved or status is not Status.OPTIMAL or not np.allclose(targets, targets[:1] or 0, rtol=NOISE):
        found = Breakpoints()
    found = found or job.breakpoints(SECONDS)
    if found.out_of_time:
        warnings.append("finding every breakpoint took too long: sweep a narrower range to see them")
    length = len(axes[-1].values)
    changes = [number % length > 0 and _differ(rows[number - 1], row) for number, row in enumerate(rows)]
    bare = [axis for axis, option in zip(axes, options, strict=True) if axis.spelling == option.strip()]
    sweep = Sweep(
        name=problem.name,
        status=status,
        message=message,
        method=choice.method.name,
        solver=solver.engine.name,
        parameters=tuple(str(axis.spelling) for axis in axes),
        units=tuple(axis.unit for axis in axes),
        points=tuple(map(SweepPoint, points, solutions, changes)),
        plans=plans,
        breakpoints=found.values,
        warnings=tuple(warnings),
        notes=tuple(note for axis in bare if (note := whole_steps(model, axis))),
        subjects=tuple(_subject(problem, axis) for axis in axes),
    )
    return sweep, [row.examined for row in rows]


def _narrowed(job: _PointJob) -> Breakpoints | None:
    """Find a wide model's breakpoints first, and take from the job the columns that no optimum uses.

    Every later stage keeps to the first one's optima. A payoff table or a test of dominance does not, and
    data may act on the limits in any way, so those need the whole model.
    """
    model, axis = job.model, job.axes[0]
    columns, rows = model.columns, model.rows
    if (
        job.plans
        or job.examine
        or axis.parameter.section != "constraints"
        or _may_need_payoff(model, job.choice)
    ):
        return None
    if not is_wide(len(rows.low), len(columns.lower)):
        return None
    found = job.breakpoints(min(SECONDS, job.solver.deadline.left / 2))
    if found.idle is not None:
        idle = found.idle[: len(columns.lower)]
        job.model = replace(
            model,
            columns=columns._replace(upper=np.where(idle, 0.0, columns.upper)),
            rows=rows._replace(matrix=rows.matrix.entries(~idle[rows.matrix.column])),
        )
    return found


def _may_need_payoff(model: Model, choice: Choice) -> bool:
    if choice.method.family is MethodFamily.VALUES:
        return choice.method.name not in ("lp", "alpha-cut")
    return not all(
        one.aspirations and (one.tolerance or isinstance(one.worst, float)) for one in model.objectives
    )


def _subject(problem: Problem, axis: Axis) -> tuple[str, str] | None:
    """Return the section and name whose unit the parameter's values are in."""
    section, key, members = axis.parameter[:3]
    if section == "data" and not axis.parameter.aspect:
        return section, key
    if section == "constraints" and key in ("rhs", "low", "high", "tolerance"):
        return section, problem.constraints.names[members[0]]
    if section == "variables":
        return section, problem.variables.names[members[0]]
    if section == "objectives" and key in ("aspiration", "worst", "tolerance", "min", "max"):
        return section, problem.objectives[members[0]].name
    return None


def _differ(before: _Row, row: _Row) -> bool:
    return bool(before.plan and row.plan and before.plan.differs_from(row.plan))
