"""Choosing an algorithm for a front, and keeping what it found if it is cut short."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.errors import quoted
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.executors.executor import Executor
from fmolp_cli.fronts.algorithm import Algorithm, ModelKind
from fmolp_cli.fronts.catalogue import ALGORITHMS
from fmolp_cli.fronts.dominance import non_dominated
from fmolp_cli.fronts.lattice import lattice_of
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point
from fmolp_cli.fronts.search import SAMPLE_SIZE, OverBudget, Search
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped

BUDGET = 300  # This many subproblems may go into an exact front that was not asked for.


class Traced(NamedTuple):
    points: list[Point]  # They are non-dominated and distinct.
    algorithm: str
    exact: bool
    subproblems: int
    warnings: list[str]
    stop: Stopped | None  # It says why the search ended early.


def model_kind(space: ObjectiveSpace) -> ModelKind:
    if not space.model.is_integer:
        return ModelKind.CONTINUOUS
    return ModelKind.INTEGER if lattice_of(space.model, space.numbers) else ModelKind.MIXED


def why_mixed(space: ObjectiveSpace) -> str:
    """Say which objectives are continuous, and where the model's integers come from."""
    model = space.model
    names = [model.objectives[number].name for number in space.numbers if not lattice_of(model, [number])]
    integers = "integer variables"
    if not model.columns.integer[: len(model.columns.variable)].any():
        integers = "binary variables, which its non-convex functions or semicontinuous variables need"
    return f"this one has {integers}, and continuous ones in {quoted(names)}"


def default_front(space: ObjectiveSpace, executor: Executor) -> Traced:
    """Trace the exact front of two objectives, and that of more within the budget. Otherwise sample it."""
    if model_kind(space) is ModelKind.MIXED:
        return sampled_front(space, executor)
    try:
        return exact_front(space, executor, BUDGET if len(space.numbers) > 2 else math.inf)
    except OverBudget:
        sample = sampled_front(space, executor)
        advice = f"this is a sample, since {BUDGET} solves would not finish the front: `--exact` goes on"
        return sample._replace(warnings=[*sample.warnings, advice])


def exact_front(space: ObjectiveSpace, executor: Executor, budget: float = math.inf) -> Traced:
    """Trace the whole front of a model that is not mixed. Raise `OverBudget` if it takes too many solves."""
    kind = model_kind(space)
    algorithm = next(one for one in ALGORITHMS if one.exact and one.takes(kind, len(space.numbers)))
    space = replace(space, solver=replace(space.solver, plain_search=True))
    gap_matters = space.solver.gap > 0 and kind is ModelKind.INTEGER
    return _traced(algorithm, Search(space, executor, budget, may_miss_points=gap_matters))


def sampled_front(space: ObjectiveSpace, executor: Executor, size: int = SAMPLE_SIZE) -> Traced:
    algorithm = next(one for one in ALGORITHMS if not one.exact)
    traced = _traced(algorithm, Search(space, executor, sample_size=size))
    return traced._replace(points=traced.points[:size])


def _traced(algorithm: Algorithm, search: Search) -> Traced:
    """Run the algorithm, and check each plan outside the solver."""
    space, stop = search.space, None
    try:
        points = algorithm.trace(search)
    except Stopped as early:
        points, stop = search.points, early
    broken = [Evaluation(space.model, (), space.plan(point)).violations() for point in points]
    if any(broken):
        points = [point for point, names in zip(points, broken, strict=True) if not names]
        names = quoted(next(filter(None, broken)))
        stop = Stopped(Status.ERROR, f"the solver failed: a plan of the front breaks {names}")
    if points:
        # Values over whole numbers have no noise, however large they are.
        lattice = lattice_of(space.model, space.numbers)
        noise = space.noise(points)
        points = non_dominated(points, np.minimum(noise, lattice.steps / 2) if lattice else noise)
    exact = algorithm.exact and not stop and not search.may_miss_points
    return Traced(points, algorithm.name, exact, search.subproblems, search.warnings, stop)
