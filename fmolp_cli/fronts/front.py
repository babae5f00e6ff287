"""Choosing how to trace a front, and keeping what is found."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fmolp_cli.base.errors import invalid, quoted
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor
from fmolp_cli.fronts.sample import trace_sample
from fmolp_cli.fronts.space import Efficient, Space
from fmolp_cli.fronts.steps import step_of, trace_steps
from fmolp_cli.fronts.vertices import corners_only, trace_vertices
from fmolp_cli.methods.solve import explained, solve_problem
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.front import Front, FrontPoint
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan

SAMPLE, LARGEST_SAMPLE = 30, 10_000


def trace_front(
    problem: Problem, count: int | None, plans: bool, solver: Solver, executor: Executor
) -> Front:
    numbers = [number for number, one in enumerate(problem.objectives) if one.sense != "target"]
    if len(numbers) < 2:
        advice = (
            "add one, or see one objective against its constraints with `fmolp sensitivity --param alpha`"
        )
        raise invalid(
            f"a front needs two objectives to maximize or minimize: {advice}", problem.objectives[0].at
        )
    if count is not None and not 2 <= count <= LARGEST_SAMPLE:
        raise invalid(f"--points is {count}: give a number from 2 to {LARGEST_SAMPLE:,}")
    model = build_model(problem)
    own = solve_problem(problem, solver, model).solution
    space, warnings = Space(model, numbers, solver.remembering(), plans), list(solver.warnings)
    if targets := [one.name for one in problem.objectives if one.sense == "target"]:
        warnings.append(f"a `target` has no better direction, so the front leaves out {quoted(targets)}")
    tracing, exact = _tracing(space, count, executor, warnings)
    senses = {problem.objectives[number].name: problem.objectives[number].sense for number in numbers}
    unfinished = own.status in (Status.LIMIT, Status.ERROR)
    front = Front(name=problem.name, status=Status.OPTIMAL, objectives=senses, solution=own)
    front = replace(front, status=own.status, message=own.message) if unfinished else front
    found: list[Efficient] = []
    try:
        for point in tracing:
            found.append(point)
            if executor.progress and exact:
                executor.progress(len(found), None)
    except Stopped as stop:
        told = (
            own
            if own.status is stop.status
            else explained(own, stop, solver)
            if isinstance(stop, NoPlan)
            else stop
        )
        front, exact = replace(front, status=told.status, message=told.message), False
    found = _non_dominated(space, found)
    connected = exact and not model.is_integer
    found = corners_only(found, space.noise(found)) if connected else found
    signs = np.array([problem.objectives[number].sign for number in numbers])
    points = [
        FrontPoint(
            tuple((signs * losses).tolist()), None if x is None else Evaluation(model, (), x).variables()
        )
        for losses, x in found
    ]
    points.sort(key=lambda point: point.values)
    return replace(front, points=tuple(points), exact=exact, connected=connected, warnings=tuple(warnings))


def _tracing(
    space: Space, count: int | None, executor: Executor, warnings: list[str]
) -> tuple[Iterator[Efficient], bool]:
    """The points to come, and whether they will be the whole front."""
    if len(space.losses) == 2 and count is None:
        if not space.model.is_integer:
            return trace_vertices(space, warnings), True
        if all(space.model.columns.integer[loss.columns].all() for loss in space.losses):
            if not (stepwise := all(map(step_of, space.losses))):
                warnings.append(
                    "the coefficients have too many digits to tell all points apart: "
                    "round them for an exact front"
                )
            return trace_steps(space), stepwise and not space.solver.gap
    return trace_sample(space, count or SAMPLE, executor), False


def _non_dominated(space: Space, points: list[Efficient]) -> list[Efficient]:
    """Ascending, and without repeats."""
    if not points:
        return []
    losses, noise = np.array([point.losses for point in points]), space.noise(points)
    kept = np.ones(len(points), dtype=bool)
    for number in reversed(range(len(points))):
        kept[number] = False
        kept[number] = not (losses[kept] <= losses[number] + noise).all(axis=1).any()
    return sorted(
        (point for point, keep in zip(points, kept, strict=True) if keep), key=lambda p: tuple(p.losses)
    )
