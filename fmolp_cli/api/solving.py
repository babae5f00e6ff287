"""Solves a problem, evaluates a given plan, and exports a stage."""

import os
from collections.abc import Mapping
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
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
    steps: bool = False,
) -> Solution:
    """Find and check a plan. An infeasible, unbounded or stopped solve is a status, not an exception.

    With `steps`, the result also holds the working: the crisp model, each stage's plan and the tableau.
    """
    return solve_problem(problem, Solver.named(solver, time_limit, gap), steps=steps).solution


@takes_a_problem
def evaluate(
    problem: Problem,
    plan: Mapping[str, object] | str | os.PathLike[str],
    *,
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> Solution:
    """Evaluate a plan from elsewhere: a mapping from names to values, or a file that holds one."""
    from fmolp_cli.analysis.plans.evaluate import evaluate_plan

    return evaluate_plan(problem, plan, Solver.named(solver, time_limit, gap))


@takes_a_problem
def export(
    problem: Problem,
    *,
    stage: str | int = 1,
    format: Literal["lp", "mps"] = "lp",
    solver: str = "cbc",
    time_limit: float | None = None,
    gap: float = 0,
) -> str | Solution:
    """Return the text of a stage's crisp model, or the failed `Solution` if the stage cannot be reached.

    `stage` is a name, or a number from 1.
    """
    from fmolp_cli.methods.export import export_stage

    if format not in ("lp", "mps"):
        raise invalid(f"there is no format `{format}`: choose `lp` or `mps`")
    return export_stage(problem, stage, format, Solver.named(solver, time_limit, gap))
