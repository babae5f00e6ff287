"""The stress test."""

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.executors.executor import Progress
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.stress import Stress
from fmolp_cli.solving.programs.solver import Solver


@takes_a_problem
def stress(
    problem: Problem,
    *parameters: str,
    plan: object = None,
    draws: int = 10_000,
    seed: int = 0,
    correlation: float = 0,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Stress:
    """Solve, or take `plan`, and hold the plan while the fuzzy data is drawn.

    `parameters` are as for `sweep`.
    """
    from fmolp_cli.analysis.plans.evaluate import evaluate_plan
    from fmolp_cli.analysis.series.sweep import examine_sweep
    from fmolp_cli.analysis.stress.stress import DrawOptions, Stressing, refuse_unfit
    from fmolp_cli.api.plans import given_plan
    from fmolp_cli.executors import choose_executor
    from fmolp_cli.methods.solve import solve_problem
    from fmolp_cli.model.model import build_model

    options = DrawOptions(draws, seed, float(correlation))
    options.check()
    if parameters and plan is not None:
        raise invalid(
            "a sweep solves for a plan at each point: leave out the plan, or the sweep", Position("--plan")
        )
    refuse_unfit(problem, parameters)
    solving, executor = Solver.named(solver, time_limit, gap), choose_executor(jobs, scheduler, progress)
    stressing = Stressing(options, solving.deadline)
    if parameters:
        return stressing.of_sweep(*examine_sweep(problem, parameters, True, solving, executor, stressing))
    model = build_model(problem)
    if plan is None:
        return stressing.of_solution(model, solve_problem(problem, solving, model).solution, executor)
    return stressing.of_solution(model, evaluate_plan(problem, given_plan(plan, "plan"), solving), executor)
