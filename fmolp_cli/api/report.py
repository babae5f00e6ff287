"""A solve with every analysis that applies to the problem, under one time limit."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from fmolp_cli.analysis.sensitivity.analyse import analyse
from fmolp_cli.analysis.stress.stress import has_fuzzy_data
from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.api.series import scenarios
from fmolp_cli.api.solving import solve
from fmolp_cli.api.stress import stress
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors import choose_executor
from fmolp_cli.executors.executor import Progress
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.report import Report
from fmolp_cli.results.result import Result, Status
from fmolp_cli.results.sensitivity import Sensitivity
from fmolp_cli.solving.programs.solver import Solver


class Analysis(NamedTuple):
    title: str
    run: Callable[..., Result]  # a function of the API that takes the arguments of a series
    applies: Callable[[Problem], bool]


@takes_a_problem
def _sensitivity(
    problem: Problem,
    *,
    solver: str,
    time_limit: float | None,
    gap: float,
    jobs: int | None,
    scheduler: str | None,
    progress: Progress | None,
) -> Sensitivity:
    """Move the data by 10%, but spare a page the integer solves for each coefficient's interval."""
    chosen, executor = Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    return analyse(problem, (), 0.1, chosen, executor, everything=False, integer_intervals=False)


ANALYSES = (
    Analysis("What would change it", _sensitivity, lambda problem: True),
    Analysis("Scenarios", scenarios, lambda problem: bool(problem.source.spec.scenarios)),
    Analysis("How often it holds", stress, lambda one: has_fuzzy_data(one) and not one.variables.fuzzy.any()),
)


@takes_a_problem
def full_report(
    problem: Problem,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Solve, and run the analyses if that finds the optimum. The first that falls short gives the status."""
    deadline = Deadline.after(time_limit)
    solution = solve(problem, solver=solver, time_limit=time_limit, gap=gap)
    waiting = [each for each in ANALYSES if solution.status is Status.OPTIMAL and each.applies(problem)]
    shared: dict[str, Any] = {"solver": solver, "gap": gap, "jobs": jobs, "scheduler": scheduler}
    analyses = {}
    for turn, (title, run, _) in enumerate(waiting):
        share = None if deadline.left == math.inf else deadline.left / (len(waiting) - turn)
        analyses[title] = run(problem, time_limit=share, progress=progress, **shared)
    status, message, warnings = solution.status, solution.message, list(solution.warnings)
    for title, result in analyses.items():
        if result.status is not Status.OPTIMAL and status is Status.OPTIMAL:
            status, message = result.status, f"the part `{title}` is incomplete: {result.message}"
        warnings += [warning for warning in result.warnings if warning not in warnings]
    return Report(
        name=problem.name,
        status=status,
        message=message,
        warnings=tuple(warnings),
        solution=solution,
        analyses=analyses,
    )
