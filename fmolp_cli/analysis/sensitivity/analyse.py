"""The sensitivity report of one plan."""

import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fmolp_cli.analysis.sensitivity.coverage import Coverage
from fmolp_cli.analysis.sensitivity.data_changes import DataChanges
from fmolp_cli.analysis.sensitivity.inputs import Input, counting_rows, most_promising
from fmolp_cli.analysis.sensitivity.post_optimality import PostOptimality
from fmolp_cli.analysis.series.rows import overall
from fmolp_cli.base.arrays import NO_INTS
from fmolp_cli.base.errors import quoted
from fmolp_cli.executors.executor import Executor
from fmolp_cli.methods.solve import Solved, solve_problem
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.sensitivity import DataSensitivity, Sensitivity
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

_FEW_COLUMNS = 200


def analyse(
    problem: Problem,
    patterns: Sequence[str],
    by: float,
    solver: Solver,
    executor: Executor,
    *,
    everything: bool,
    integer_intervals: bool = True,
) -> Sensitivity:
    """Without `integer_intervals` an integer model's coefficients, at several solves each, are left out."""
    model = build_model(problem)
    coverage = Coverage.of(model, patterns, everything)
    if model.is_integer and not integer_intervals:
        coverage = coverage._replace(coefficients=False)
    solver, started = solver.remembering() if coverage.inputs else solver, _work_done()
    solved = solve_problem(problem, solver, model)
    solution, seconds = solved.solution, _work_done() - started
    result = Sensitivity(
        name=problem.name,
        status=solution.status,
        solution=solution,
        message=solution.message,
        warnings=solution.warnings,
        by=by,
    )
    if solution.status is not Status.OPTIMAL or not solved.plan:
        return result
    figures, probing = PostOptimality(solved, solved.plan, coverage, solver.probing()), solver.probing()
    data: dict[str, DataSensitivity] = {}
    notes, progress = figures.notes, executor.progress
    try:
        inputs = _chosen(solved, coverage, coverage.most_inputs(seconds), by, probing, notes)
        moved = np.concatenate([NO_INTS, *(one.rows for one in inputs)])
        if len(moved) and counting_rows(model)[moved].any():
            notes.append("A count moves in whole steps: at least 2.2 means 3, and at most 1.8 means 1.")
        steps = figures.steps()
        total = 2 * len(inputs) + len(steps)
        if inputs:
            executor.progress = progress and (lambda done, _: progress(done, total))
            # A restart is fastest in this process, but a real search stays with the chosen engine.
            searches = model.is_integer and (solver.gap or len(model.columns.lower) > _FEW_COLUMNS)
            again = solver if searches else replace(solver, engine=probing.engine)
            data = DataChanges(model, solved.reference, again).solve(inputs, by, executor)
            result = _with_ending(result, data)
        for done, step in enumerate(steps, 2 * len(inputs) + 1):
            step()
            if progress:
                progress(done, total)
    except Stopped as stop:
        status = Status.LIMIT if stop.status is Status.LIMIT else Status.ERROR
        message = f"{stop.message or 'a solve failed'}, so the report is incomplete"
        result = replace(result, status=status, message=message)
    if fixed := [name for name, one in data.items() if one.down.status is one.up.status is Status.INVALID]:
        notes.append(
            f"Moving {quoted(fixed)} by a percentage makes no valid problem. Try values with --param."
        )
    return replace(
        result,
        maximising=not solved.first or solved.first.stage.sign < 0,
        data=data,
        constraints=figures.constraints,
        variables=figures.variables,
        objectives=figures.objectives,
        notes=tuple(dict.fromkeys(notes)),
    )


def _work_done() -> float:
    """Return the processor time of this process and its solvers, which a busy machine does not stretch."""
    return sum(os.times()[:4])


def _chosen(
    solved: Solved, coverage: Coverage, most: int, by: float, solver: Solver, notes: list[str]
) -> Sequence[Input]:
    if len(coverage.inputs) <= most:
        return coverage.inputs
    assert solved.plan
    notes.append(
        f"Each number takes two solves, so this moves the {most} of {len(coverage.inputs):,} that the prices "
        "favour. Choose with --only or --all."
    )
    return most_promising(coverage.inputs, most, solved.plan, solved.first, by, solver)


def _with_ending(result: Sensitivity, data: dict[str, DataSensitivity]) -> Sensitivity:
    solutions = [solution for one in data.values() for solution in (one.down, one.up)]
    status, message = overall(solutions, "solves for the data")
    return replace(result, status=status, message=message)
