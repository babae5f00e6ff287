"""A whole solve: the stages, the checks, and the explanation of a failure."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import quoted
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods import advice
from fmolp_cli.methods.dispatch import Choice, choose
from fmolp_cli.methods.efficiency_check import tested, with_plan
from fmolp_cli.methods.method import Proves
from fmolp_cli.methods.stages import FirstStage, Staging
from fmolp_cli.model.goal import Goals
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.conflict import find_conflict
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan

_MOST_MEMBERS = 8


class Solved(NamedTuple):
    solution: Solution
    plan: Evaluation | None
    first: FirstStage | None
    goals: Goals  # known for an infeasible problem too


def moving_goals(which: str) -> str:
    return (
        f"{which} are derived anew after each change, so satisfactions are not comparable: "
        "`--hold-goals` keeps those of the unchanged problem"
    )


def reference_payoff(model: Model) -> Payoff:
    """The table that goals are derived from."""
    source = model.problem.goals_from
    return Payoff(model if source is model.problem else build_model(source, model))


def solve_problem(problem: Problem, solver: Solver, model: Model | None = None) -> Solved:
    choice, model = choose(problem), model or build_model(problem)
    solved = solve_model(model, choice, solver, reference_payoff(model))
    changed = problem.changes.settings or problem.changes.scenario
    derived = solved.solution.payoff and solved.plan and any(solved.plan.goals)
    if changed and derived and problem.goals_from is problem:
        note = f"Against the unchanged problem, {moving_goals('goals')}."
        return solved._replace(solution=replace(solved.solution, notes=(*solved.solution.notes, note)))
    return solved


def blank(
    problem: Problem, choice: Choice, solver: Solver, status: Status, message: str | None = None
) -> Solution:
    """A solution without a plan."""
    method, engine = choice.method.name, solver.engine.name
    return Solution(
        name=problem.name, status=status, method=method, solver=engine, message=message, reason=choice.reason
    )


def solve_model(
    model: Model,
    choice: Choice,
    solver: Solver,
    reference: Payoff,
    *,
    test_dominance: bool = True,
    explain: bool = True,
) -> Solved:
    """Series skip the tests that the stages do not prove, and the search for a conflict."""
    staging = Staging(model, choice, solver, reference)
    task, run = staging.task, staging.task.run
    solution, x, plan = blank(model.problem, choice, solver, Status.OPTIMAL), None, None
    try:
        staging.solve_all()
        x = run.x
    except NoPlan as stop:
        solution = explained(solution, stop, solver if explain else None)
        in_a_stage = stop.formulation is run.formulation and stop.x is not None
        if solution.status in (Status.LIMIT, Status.ERROR):
            x, solution = (
                (stop.x, replace(solution, gap=stop.gap)) if in_a_stage else (run.optimum and run.x, solution)
            )
    gap = max(run.gap, reference.gap)
    if x is not None:
        plan = Evaluation(model, task.goals, model.columns.plan(x))
        if not plan.feasible:
            message = f"the solver {solver.engine.name} failed: its plan breaks {quoted(plan.violations())}"
            solution, plan = replace(solution, status=Status.ERROR, message=message), None
    if plan:
        figures = task.figures(plan) if task.figures else {}
        solution = replace(
            with_plan(solution, plan), figures=figures, warnings=tuple(advice.all_spread(plan))
        )
    if plan and solution.status is Status.OPTIMAL:
        if gap:
            task.warnings.append(
                f"this plan is not proven optimal: a stage stopped within {100 * gap:.3g}% of its best"
            )
            solution = replace(solution, gap=gap)
        solution = tested(
            solution,
            plan,
            solver if test_dominance else None,
            _proven(staging, plan) if not gap else Proves.NOTHING,
        )
    doubts = (*advice.ignored_keys(model.problem, choice.method), *advice.unsafe_big_m(run.formulation))
    warnings = (
        *solver.warnings,
        *doubts,
        *model.warnings,
        *task.setting.warnings,
        *task.warnings,
        *solution.warnings,
    )
    stages, notes = tuple(staging.results), tuple(dict.fromkeys(task.notes))
    solution = replace(solution, stages=stages, payoff=reference.solved, notes=notes, warnings=warnings)
    return Solved(solution, plan, staging.first, task.goals)


def _proven(staging: Staging, plan: Evaluation) -> Proves:
    task = staging.task
    plain = all(one.sense != "target" and one.when is None for one in task.model.objectives)
    proves = Proves.NOTHING if task.proof_lapses else staging.choice.method.proves
    if (
        plan.degrees[: len(plan.goals)] == 0
    ).any():  # it could fall further for free, which the stages forbid
        proves &= Proves.PARETO_OPTIMAL
    return proves if plain and not staging.unbounded else proves & Proves.FUZZY_EFFICIENT


def explained(solution: Solution, stop: NoPlan, solver: Solver | None) -> Solution:
    """The solution with the stop's status, and its reason in the user's names. A conflict needs `solver`."""
    solution = replace(solution, status=stop.status, message=stop.message)
    if stop.status is Status.UNBOUNDED and stop.x is not None:
        runaway = _runaway(stop.formulation.model, stop.x)
        effect = (
            stop.message or "the plan can improve without end; add the bound or constraint that is missing"
        )
        return replace(solution, runaway=runaway, message=f"nothing limits {quoted(runaway)}, so {effect}")
    if stop.status is not Status.INFEASIBLE:
        return solution
    if solver is None:
        return replace(solution, message="no plan meets every constraint and goal")
    if (conflict := find_conflict(stop.formulation, solver)) is None:
        message = (
            f"the solver {solver.engine.name} failed: it finds no plan where there is one; "
            "try another `--solver`"
        )
        return replace(solution, status=Status.ERROR, message=message)
    how = " together" * (len(conflict.members) > 1) + " in whole numbers" * conflict.whole_numbers
    return replace(solution, conflict=conflict, message=f"{_summary(conflict.members)} cannot hold{how}")


def _summary(names: Collection[str]) -> str:
    """Many members are named by their declarations, so that the first do not crowd out the others."""
    if len(names) <= _MOST_MEMBERS:
        return quoted(names)
    families = groupby(names, lambda name: re.sub(r"\[.*\]", "[...]", name))
    return quoted(dict.fromkeys(family if len(its := list(run)) > 1 else its[0] for family, run in families))


def _runaway(model: Model, ray: Floats) -> dict[str, float]:
    moves = ray[model.columns.of_point[:, -1]]
    moving = np.flatnonzero(moves)
    moving = moving[np.argsort(-np.abs(moves[moving]), kind="stable")][:1000]
    return {model.problem.variables.names[v]: float(moves[v] / np.abs(moves[moving[0]])) for v in moving}
