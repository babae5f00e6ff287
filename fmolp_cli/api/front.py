"""Pareto fronts."""

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.executors.executor import Progress
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.front import Front
from fmolp_cli.solving.programs.solver import Solver


@takes_a_problem
def front(
    problem: Problem,
    *,
    points: int | None = None,
    plans: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Front:
    """The trade-off between objectives: exact for two, else a sample of up to `points` efficient plans."""
    from fmolp_cli.executors import choose_executor
    from fmolp_cli.fronts.front import trace_front

    executor = choose_executor(jobs, scheduler, progress)
    return trace_front(problem, points, plans, Solver.named(solver, time_limit, gap), executor)
