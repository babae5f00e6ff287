"""Pareto fronts."""

from collections.abc import Sequence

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
    exact: bool = False,
    objectives: str | Sequence[str] | None = None,
    plans: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Front:
    """Trace the trade-off between the `objectives`, which by default are all.

    The front is exact for two objectives, and for more if a few hundred solves suffice or with `exact`.
    Otherwise, and always with `points`, it is an even sample of efficient plans.
    """
    from fmolp_cli.analysis.front.analyse import analyse_front
    from fmolp_cli.analysis.front.request import checked_request
    from fmolp_cli.executors import choose_executor

    executor, chosen = choose_executor(jobs, scheduler, progress), Solver.named(solver, time_limit, gap)
    request = checked_request(problem, objectives, points, exact=exact, plans=plans)
    return analyse_front(problem, request, chosen, executor)
