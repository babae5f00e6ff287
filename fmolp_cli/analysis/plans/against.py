"""A solve beside a plan from elsewhere: what differs, in values and in objectives."""

from collections.abc import Callable
from dataclasses import replace
from itertools import compress

import numpy as np

from fmolp_cli.analysis.plans.given_plan import GivenPlan, read_partial_plan
from fmolp_cli.base.errors import quoted
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.efficiency_check import violations, with_plan
from fmolp_cli.methods.solve import Solved, blank
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver


def solve_against(
    problem: Problem, given: GivenPlan, solver: Solver, solve: Callable[[], Solved]
) -> Solution:
    """Read the plan, so that a fault in it costs no solve; then solve, and judge it by the same goals."""
    choice, model = choose(problem), build_model(problem)
    unread: list[str] = []
    x, stated = read_partial_plan(model, given, "against", unread)
    solved = solve()
    solution = replace(solved.solution, notes=(*solved.solution.notes, *unread))
    if solved.plan is None:
        return solution
    if not stated.all():
        missing = quoted(compress(problem.variables.names, ~stated))
        warning = f"the plan to compare with leaves out {missing}, taken as 0"
        solution = replace(solution, warnings=(*solution.warnings, warning))
    theirs = Evaluation(model, solved.plan.goals, x)
    other = with_plan(blank(problem, choice, solver, Status.EVALUATED), theirs, choice)
    other = replace(other, given=True, violations=violations(theirs, choice))
    was, now = other.variables, solution.variables
    differs = ~np.isclose(was.points, now.points, rtol=SAME, atol=SAME).all(axis=1)
    changes = {
        now.names[number]: (was.at(number), now.at(number)) for number in np.flatnonzero(differs).tolist()
    }
    return replace(solution, against=other, plan_changes=changes)
