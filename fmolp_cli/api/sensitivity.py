"""Post-optimality analysis of one plan."""

from collections.abc import Sequence
from contextlib import suppress

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.base.errors import Position, invalid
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
    by: float | str = 0.1,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Sensitivity:
    """Move the data down and up `by` a share, and find prices and intervals, for the names in `only`."""
    from fmolp_cli.analysis.sensitivity.analyse import analyse
    from fmolp_cli.executors import choose_executor

    patterns = [only] if isinstance(only, str) else only
    share, executor = _share(by), choose_executor(jobs, scheduler, progress)
    return analyse(problem, patterns, share, Solver.named(solver, time_limit, gap), executor, everything=all)


def _share(by: float | str) -> float:
    """Read `5%` or 0.05. A bare 5 could mean either 5% or 500%, so it is refused."""
    written = str(by).strip()
    with suppress(ValueError):
        share = float(written.removesuffix("%")) / (100 if written.endswith("%") else 1)
        if 0 < share < 1:
            return share
    raise invalid(f"`{written}` is no share between 0% and 100%: write one such as 5%", Position("--by"))
