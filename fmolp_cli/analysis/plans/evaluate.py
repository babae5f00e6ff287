"""Judging a plan from elsewhere by the goals of the problem's own method."""

from dataclasses import replace

from fmolp_cli.analysis.plans.given_plan import GivenPlan, read_plan
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods.advice import unacceptable
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.efficiency_check import tested, violations, with_plan
from fmolp_cli.methods.failure import explained
from fmolp_cli.methods.goal_setting import GoalSetting
from fmolp_cli.methods.method import MethodFamily
from fmolp_cli.methods.solve import blank, reference_payoff
from fmolp_cli.model.goal import Goals
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan


def evaluate_plan(problem: Problem, given: GivenPlan, solver: Solver) -> Solution:
    """Judge the plan: its values and degrees, what it breaks, and whether another dominates it."""
    choice, model = choose(problem), build_model(problem)
    unread: list[str] = []
    x, warnings = read_plan(model, given, unread)
    solution = blank(problem, choice, solver, Status.EVALUATED)
    setting = GoalSetting(model, reference_payoff(model), solver)
    goals: Goals = (None,) * len(model.objectives)
    try:
        if choice.method.family is not MethodFamily.VALUES:
            goals = setting.goals(choice.needs_tolerances)
    except NoPlan as stop:
        failed = explained(solution, stop, None)
        if stop.status in (Status.LIMIT, Status.ERROR):
            solution = failed
        warnings.append(f"the objectives have no degrees, since there is no payoff table: {failed.message}")
    plan = Evaluation(model, goals, x)
    warnings += unacceptable(plan, choice.method, "the plan")
    solution = replace(
        with_plan(solution, plan, choice),
        given=True,
        notes=tuple(unread),
        violations=violations(plan, choice),
        payoff=setting.reference.solved,
        warnings=(*solver.warnings, *model.warnings, *setting.warnings, *warnings),
    )
    if solution.status is Status.EVALUATED and solution.checks and solution.checks.feasible:
        return tested(solution, plan, solver)
    return solution
