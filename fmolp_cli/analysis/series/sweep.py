"""Solving along a parameter, or over a grid of several."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.series.axes import Axis, lost_spreads, read_axes
from fmolp_cli.analysis.series.breakpoints import find_breakpoints, may_be_exact
from fmolp_cli.analysis.series.rows import (
    Derived,
    common_warnings,
    derived_goals,
    failed_row,
    moved_goals,
    overall,
)
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors.executor import Executor, Failure
from fmolp_cli.methods.dispatch import Choice, choose, stated_choice
from fmolp_cli.methods.solve import reference_payoff, solve_model
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.changes import edited
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.plan import NO_CONSTRAINTS, NO_VARIABLES
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.results.sweep import Sweep, SweepPoint
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver

Point = tuple[float, ...]


class _Row(NamedTuple):
    solution: Solution
    derived: Derived
    fingerprint: tuple[float, float] | None = None  # of the plan, and its scale


@dataclass
class _Points:
    """The job of solving one point after another."""

    model: Model
    axes: list[Axis]
    choice: Choice
    held: Payoff | None
    solver: Solver
    plans: bool
    _failures: dict[Failure | InvalidInput, _Row] = field(default_factory=dict)

    def at(self, point: Point) -> tuple[Model, Choice, Payoff]:
        problem = _problem_at(self.model.problem, self.axes, point)
        choice, model = choose(problem, self.choice), build_model(problem, self.model)
        return model, choice, self.held or Payoff(model)

    def staging(self, value: float) -> Staging:
        model, choice, payoff = self.at((value,))
        return Staging(model, choice, self.solver, payoff)

    def run(self, point: Point) -> _Row:
        try:
            model, choice, payoff = self.at(point)
            solved = solve_model(model, choice, self.solver, payoff, test_dominance=self.plans, explain=False)
        except InvalidInput as error:
            return self.failed(point, error)
        solution = solved.solution
        solution = (
            solution if self.plans else replace(solution, variables=NO_VARIABLES, constraints=NO_CONSTRAINTS)
        )
        if not solved.plan:
            return _Row(solution, {})
        x = solved.plan.x
        return _Row(
            solution,
            derived_goals(solved),
            (float(x @ np.sin(np.arange(1, len(x) + 1))), float(np.abs(x).max())),
        )

    def failed(self, point: Point, why: Failure | InvalidInput) -> _Row:
        if why not in self._failures:  # a time limit can leave a million points with the same row
            self._failures[why] = _Row(failed_row(self.model.problem, self.choice, self.solver, why), {})
        return self._failures[why]


def _problem_at(problem: Problem, axes: Sequence[Axis], point: Point) -> Problem:
    return edited(problem, (axis.setting(value) for axis, value in zip(axes, point, strict=True)))


def run_sweep(
    problem: Problem, options: Sequence[str], plans: bool, solver: Solver, executor: Executor
) -> Sweep:
    axes, model = read_axes(problem, options), build_model(problem)
    # Chosen at the largest values, where a swept tolerance has made its constraint flexible.
    choice = stated_choice(_problem_at(problem, axes, tuple(max(axis.values) for axis in axes)))
    held = reference_payoff(model) if problem.goals_from is not problem else None
    job = _Points(model, axes, choice, held, solver.remembering(), plans)
    points = list(product(*(axis.values for axis in axes)))
    rows = executor.map(job, points, solver.deadline)
    solutions = [row.solution for row in rows]
    if all(solution.status is Status.INVALID for solution in solutions):
        job.at(points[0])  # raises the fault, with its position
    status, message = overall(solutions, "points")
    warnings, breakpoints = [*common_warnings(solutions), *lost_spreads(problem, axes)], None
    if moved := moved_goals(row.derived for row in rows):
        warnings += moved
    elif (
        len(axes) == 1
        and status is Status.OPTIMAL
        and may_be_exact(model, axes[0].parameter, choice, solutions)
    ):
        with suppress(InvalidInput):
            breakpoints = find_breakpoints(
                job.staging, min(axes[0].values), max(axes[0].values), solver, warnings
            )
    length = len(axes[-1].values)
    changes = [number % length > 0 and _differ(rows[number - 1], row) for number, row in enumerate(rows)]
    return Sweep(
        name=problem.name,
        status=status,
        message=message,
        method=choice.method.name,
        solver=solver.engine.name,
        parameters=tuple(str(axis.spelling) for axis in axes),
        units=tuple(axis.unit for axis in axes),
        points=tuple(map(SweepPoint, points, solutions, changes)),
        plans=plans,
        breakpoints=breakpoints,
        warnings=tuple(warnings),
    )


def _differ(before: _Row, row: _Row) -> bool:
    if not (before.fingerprint and row.fingerprint):
        return False
    return abs(before.fingerprint[0] - row.fingerprint[0]) > 1e-8 * max(
        before.fingerprint[1], row.fingerprint[1]
    )
