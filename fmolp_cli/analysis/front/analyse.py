"""A front with flexible constraints at their `alpha`, and again at the degrees of the file's own plan."""

from dataclasses import replace

import numpy as np

from fmolp_cli.analysis.front.points import front_of
from fmolp_cli.analysis.front.request import FrontRequest
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.base.tolerances import GAIN, SAME
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor
from fmolp_cli.fronts.algorithm import ModelKind
from fmolp_cli.fronts.objective_space import ObjectiveSpace, losses_of, optimised
from fmolp_cli.fronts.tracing import (
    Traced,
    default_front,
    exact_front,
    model_kind,
    sampled_front,
    why_mixed,
)
from fmolp_cli.methods.failure import explained
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.front import Front
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan


def analyse_front(problem: Problem, request: FrontRequest, solver: Solver, executor: Executor) -> Front:
    model = build_model(problem)
    others = [number for number in optimised(model) if number not in request.numbers]
    space = ObjectiveSpace(model, request.numbers, solver.remembering(), model.flexible.reach, others)
    if request.exact:
        _check_exact_front(space)
    # The file's own plan gets half of the time, and whatever the front leaves over.
    own = solve_problem(
        problem, replace(solver, deadline=solver.deadline.sooner(solver.deadline.left / 2)), model
    )
    traced = _traced(space, request, executor)
    if own.solution.status is Status.LIMIT and not traced.stop:
        again = solve_problem(problem, solver, model)
        own = again if again.solution.status is not Status.LIMIT else own
    front = front_of(space, traced, own.goals, plans=request.plans)
    stop, warnings = traced.stop, [*request.warnings, *traced.warnings]
    if own.plan and not stop:
        try:
            if tighter := _at_plan_degrees(space, traced, own.plan):
                inner = _traced(tighter, request, executor)
                stop, warnings = inner.stop, warnings + inner.warnings
                if inner.points and not _same_points(traced, inner, space):
                    inner_front = front_of(tighter, inner, own.goals, plans=request.plans)
                    front = replace(front, at_plan_degrees=inner_front)
        except Stopped as early:
            stop = early
    status, message = _ending(own.solution, stop, solver)
    distinct = tuple(dict.fromkeys([*solver.warnings, *warnings]))
    return replace(front, solution=own.solution, status=status, message=message, warnings=distinct)


def _check_exact_front(space: ObjectiveSpace) -> None:
    if model_kind(space) is ModelKind.MIXED:
        raise invalid(
            f"a mixed model has no exact front ({why_mixed(space)}): leave this option out for an even "
            "sample, whose size `--points` sets",
            Position("--exact"),
        )
    if space.solver.gap and space.model.is_integer:
        raise invalid("an exact front needs proven optima: leave out `--gap`", Position("--exact"))


def _traced(space: ObjectiveSpace, request: FrontRequest, executor: Executor) -> Traced:
    if request.points:
        return sampled_front(space, executor, request.points)
    return exact_front(space, executor) if request.exact else default_front(space, executor)


def _at_plan_degrees(space: ObjectiveSpace, traced: Traced, plan: Evaluation) -> ObjectiveSpace | None:
    """Return the plans that stretch no constraint further than this one, if it lies off the front."""
    stretch = np.minimum(plan.flexible_t, space.stretch)
    if np.allclose(stretch, space.stretch, rtol=0, atol=SAME):
        return None
    own, run = space.point(plan.x), space.start()
    for loss in space.losses:
        run.hold("own", loss, plan.x)
    weights = 1 / space.ranges([own, *traced.points])
    gain = weights @ (own.losses - space.minimum(run, space.weighted(weights)).losses)
    return replace(space, stretch=stretch) if gain > GAIN else None


def _same_points(ours: Traced, theirs: Traced, space: ObjectiveSpace) -> bool:
    if len(ours.points) != len(theirs.points):
        return False
    return bool((np.abs(losses_of(ours.points) - losses_of(theirs.points)) <= space.noise(ours.points)).all())


def _ending(own: Solution, stop: Stopped | None, solver: Solver) -> tuple[Status, str | None]:
    """Return the status and its reason. Goals that the file's method cannot meet do not spoil a front."""
    if stop is None:
        return (
            (own.status, own.message)
            if own.status in (Status.LIMIT, Status.ERROR)
            else (Status.OPTIMAL, None)
        )
    if own.status is stop.status:
        return own.status, own.message
    told = explained(own, stop, solver) if isinstance(stop, NoPlan) else stop
    return told.status, told.message
