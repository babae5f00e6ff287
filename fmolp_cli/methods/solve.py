"""Makes a whole solve: the stages, the checks, and the explanation of a failure."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput, quoted
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods import advice
from fmolp_cli.methods.catalogue import reference_point
from fmolp_cli.methods.dispatch import Choice, choose
from fmolp_cli.methods.efficiency_check import tested, violations, with_plan
from fmolp_cli.methods.failure import explained, out_of_reach
from fmolp_cli.methods.method import Proves
from fmolp_cli.methods.stages import FirstStage, Staging
from fmolp_cli.model.goal import Goals
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.payoff import Payoff, is_large
from fmolp_cli.solving.programs.outcomes import out_of_time
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan

_WORTH_RESUMING = 0.2  # of the time limit


class Solved(NamedTuple):
    solution: Solution
    plan: Evaluation | None
    first: FirstStage | None
    goals: Goals  # known for an infeasible problem too
    reference: Payoff


def moving_goals(which: str) -> str:
    return (
        f"{which} are derived anew after each change, so satisfactions are not comparable: "
        "`--hold-goals` keeps those of the unchanged problem"
    )


def reference_payoff(model: Model) -> Payoff:
    """Return the table that goals are derived from."""
    source = model.problem.goals_from
    return Payoff(model if source is model.problem else build_model(source, model))


def solve_problem(
    problem: Problem, solver: Solver, model: Model | None = None, steps: bool = False
) -> Solved:
    """Solve by the problem's method. An integer model shares a time limit among its solves."""
    choice, model = choose(problem), model or build_model(problem)
    reference, seconds = reference_payoff(model), solver.deadline.left
    reference.shares_time = model.is_integer and math.isfinite(seconds)
    solved = solve_model(model, choice, solver, reference, steps=steps)
    cut_short = reference.shares_time and solved.solution.status is Status.LIMIT
    if cut_short and solver.deadline.left > _WORTH_RESUMING * seconds:
        # A solve ran out of its share, and the later ones left time over in which it may yet finish.
        reference.shares_time = False
        reference.forget_unproven()
        resumed = solve_model(model, choice, solver, reference, steps=steps)
        solved = solved if resumed.solution.status in (Status.LIMIT, Status.ERROR) else resumed
    changed = problem.changes.settings or problem.changes.scenario
    derived = solved.solution.payoff and solved.plan and any(solved.plan.goals)
    if changed and derived and problem.goals_from is problem:
        note = f"Against the unchanged problem, {moving_goals('goals')}."
        return solved._replace(solution=replace(solved.solution, notes=(*solved.solution.notes, note)))
    return solved


def blank(
    problem: Problem, choice: Choice, solver: Solver, status: Status, message: str | None = None
) -> Solution:
    """Return a solution without a plan."""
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
    nearest: bool | None = None,
    steps: bool = False,
) -> Solved:
    """Solve the stages and check the plan.

    A series may skip the tests that the stages do not prove, and the search for a conflict (`explain`).
    The `nearest` plan to goals that are out of reach is sought with that conflict, unless asked otherwise.
    """
    staging = Staging(model, choice, solver, reference)
    staging.keeps_runs, task = steps, staging.task
    solution, plan = _staged(staging, explain)
    if plan and not plan.feasible:
        message = f"the solver {solver.engine.name} failed: its plan breaks {quoted(plan.violations())}"
        solution, plan = replace(solution, status=Status.ERROR, message=message), None
    if plan:
        solution = _checked(solution, plan, staging, test_dominance)
    elif solution.status is Status.INFEASIBLE and (explain if nearest is None else nearest):
        solution = _with_nearest(solution, staging)
    warnings = (
        *solver.warnings,
        *advice.ignored_keys(model.problem, choice.method),
        *model.warnings,
        *task.setting.warnings,
        *task.warnings,
        *solution.warnings,
    )
    stages, notes = tuple(staging.results), tuple(dict.fromkeys((*model.notes, *task.notes)))
    solution = replace(solution, stages=stages, payoff=reference.solved, notes=notes, warnings=warnings)
    if steps:
        from fmolp_cli.methods.steps import with_steps

        solution = with_steps(solution, staging)
    return Solved(solution, plan, staging.first, task.goals, reference)


def _staged(staging: Staging, explain: bool) -> tuple[Solution, Evaluation | None]:
    """Run the stages. Where they stop early, return the best plan that was seen."""
    task, run = staging.task, staging.task.run
    model, reference = task.model, task.setting.reference
    solution = blank(model.problem, staging.choice, run.solver, Status.OPTIMAL)
    x, gap, seen = None, 0.0, []
    try:
        staging.solve_all()
    except NoPlan as stop:
        solution = explained(solution, stop, run.solver if explain else None)
        if solution.status not in (Status.LIMIT, Status.ERROR):
            return solution, None
        if stop.formulation is run.formulation:
            x, gap = stop.x, stop.gap or 0.0
        elif stop.x is not None and stop.formulation.model is model:
            seen.append(model.columns.plan(stop.x))
    if solution.status is Status.OPTIMAL and (run.cut_short or reference.cut_short):
        solution = replace(solution, status=Status.LIMIT, message=out_of_time().message)
    if reference.cut_short:
        task.warnings.append(
            "the payoff table was not proven in time, so goals come from the best plans found"
        )
    if x is None and not run.optimum:
        return solution, _best_seen(staging, seen) if solution.status is Status.LIMIT else None
    plan = Evaluation(model, task.goals, model.columns.plan(run.x if x is None else x))
    return replace(solution, gap=max(gap, run.gap, reference.gap) or None), plan


def _best_seen(staging: Staging, seen: list[Floats]) -> Evaluation | None:
    """Return the most satisfying of these plans and the payoff table's, where no stage gave one."""
    task = staging.task
    plans = [Evaluation(task.model, task.goals, x) for x in (*task.setting.own.plans, *seen)]
    feasible = [plan for plan in plans if not violations(plan, staging.choice)]
    return max(feasible, key=lambda plan: plan.satisfaction or 0.0, default=None)


def _checked(solution: Solution, plan: Evaluation, staging: Staging, test_dominance: bool) -> Solution:
    task = staging.task
    figures = task.figures(plan) if task.figures else {}
    solution = replace(with_plan(solution, plan), figures=figures, warnings=tuple(advice.all_spread(plan)))
    if solution.status is not Status.OPTIMAL:
        return solution
    task.warnings += advice.derived_worst(plan, staging.choice.method)
    if solution.gap:
        task.warnings.append(
            f"this plan is not proven optimal: a stage stopped within {100 * solution.gap:.3g}% of its best"
        )
        test_dominance &= not is_large(task.model)  # a proof would take the time that the gap was to save
    proven = Proves.NOTHING if solution.gap else _proven(staging, plan)
    return tested(solution, plan, task.run.solver if test_dominance else None, proven)


def _proven(staging: Staging, plan: Evaluation) -> Proves:
    task = staging.task
    plain = all(one.sense != "target" and one.when is None for one in task.model.objectives)
    proves = Proves.NOTHING if task.proof_lapses else staging.choice.method.proves
    if (plan.degrees[: len(plan.goals)] == 0).any():
        proves &= Proves.PARETO_OPTIMAL  # such a goal could fall further for free, which the stages forbid
    return proves if plain and not staging.unbounded else proves & Proves.FUZZY_EFFICIENT


def _with_nearest(solution: Solution, staging: Staging) -> Solution:
    """Add the plan of `reference-point` where the hard limits can hold and the goals cannot."""
    task, method = staging.task, reference_point.METHOD
    if not (staging.choice.needs_tolerances and any(task.goals)):
        return solution
    if solution.conflict and not any(one.name in solution.conflict.members for one in task.model.objectives):
        return solution
    has_floors = any(one.alpha for one in task.model.objectives) or any(
        goal and not goal.tolerances.all() for goal in task.goals
    )
    without_floors = method._replace(stages=partial(reference_point.stages, floors=False))
    for attempt in (method, without_floors) if has_floors else (method,):
        with suppress(InvalidInput):  # choosing among tolerances needs a bound that the model may lack
            choice, reference = Choice.with_defaults(attempt), task.setting.reference
            found = solve_model(task.model, choice, task.run.solver, reference, explain=False)
            if found.plan and (message := out_of_reach(found.plan)):
                return replace(solution, nearest=found.solution, message=message)
    return solution
