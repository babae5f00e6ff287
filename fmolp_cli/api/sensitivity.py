"""Post-optimality analysis of one plan."""

from collections.abc import Sequence

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.executors.executor import Progress
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.sensitivity import Sensitivity
from fmolp_cli.solving.programs.solver import Solver


@takes_a_problem
def sensitivity(
    problem: Problem,
    *,
    only: Sequence[str] = (),
    all: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    progress: Progress | None = None,
) -> Sensitivity:
    """Shadow prices, reduced costs and coefficient intervals, for names that match the patterns `only`."""
    from fmolp_cli.analysis.sensitivity.analyse import analyse

    patterns = [only] if isinstance(only, str) else only
    return analyse(problem, patterns, all, Solver.named(solver, time_limit, gap), progress)
