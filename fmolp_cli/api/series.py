"""Sweeps, scenarios and comparisons of methods."""

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.executors.executor import Progress
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.comparison import Comparison
from fmolp_cli.results.scenarios import Scenarios
from fmolp_cli.results.sweep import Sweep
from fmolp_cli.solving.programs.solver import Solver


@takes_a_problem
def sweep(
    problem: Problem,
    *parameters: str,
    plans: bool = False,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Solve along `P`, `P=START:STOP:STEP` or `P=V1,V2,...`, or over a grid of several."""
    from fmolp_cli.analysis.series.sweep import run_sweep
    from fmolp_cli.executors import choose_executor

    executor = choose_executor(jobs, scheduler, progress)
    return run_sweep(problem, parameters, plans, Solver.named(solver, time_limit, gap), executor)


@takes_a_problem
def scenarios(
    problem: Problem,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Scenarios:
    """Solve the problem and each of its scenarios, and test the base plan in each."""
    from fmolp_cli.analysis.series.scenarios import run_scenarios
    from fmolp_cli.executors import choose_executor

    return run_scenarios(
        problem, Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    )


@takes_a_problem
def compare(
    problem: Problem,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Solve with every method that fits."""
    from fmolp_cli.analysis.series.compare import compare_methods
    from fmolp_cli.executors import choose_executor

    return compare_methods(
        problem, Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    )
