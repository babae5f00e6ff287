"""Solves a problem, evaluates a given plan, and exports a stage."""

from typing import Literal

from fmolp_cli.api.arguments import takes_a_problem
from fmolp_cli.base.errors import invalid
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver


@takes_a_problem
def solve(
    problem: Problem,
    *,
    fix: object = None,
    against: object = None,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    steps: bool = False,
) -> Solution:
    """Find and check a plan. An infeasible, unbounded or stopped solve is a status, not an exception.

    The variables that the plan `fix` lists keep their values, and the result is compared with `against`.
    With `steps`, the result also holds the working: the crisp model, each stage's plan and the tableau.
    """
    chosen = Solver.named(solver, time_limit, gap)
    if fix is None and against is None:
        return solve_problem(problem, chosen, steps=steps).solution
    from fmolp_cli.api.plans import solve_with_plans

    return solve_with_plans(problem, chosen, fix=fix, against=against, steps=steps)


@takes_a_problem
def evaluate(
    problem: Problem,
    plan: object,
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> Solution:
    """Evaluate a plan from elsewhere: a file, a `Solution`, or names with their values."""
    from fmolp_cli.analysis.plans.evaluate import evaluate_plan
    from fmolp_cli.api.plans import given_plan

    return evaluate_plan(problem, given_plan(plan, "plan"), Solver.named(solver, time_limit, gap))


@takes_a_problem
def export(
    problem: Problem,
    *,
    stage: str | int = 1,
    format: Literal["lp", "mps", "latex"] = "lp",
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> str | Solution:
    """Return the text of a stage's crisp model, or the failed `Solution` if the stage cannot be reached.

    `stage` is a name, or a number from 1. The format `latex` gives the model as it is written instead.
    """
    if format == "latex":
        from fmolp_cli.report.formulation.statement import model_latex

        if stage != 1:
            raise invalid("LaTeX shows the model as it is written, which has no stages: leave the stage out")
        return model_latex(problem)
    from fmolp_cli.methods.export import export_stage

    return export_stage(problem, stage, format, Solver.named(solver, time_limit, gap))
