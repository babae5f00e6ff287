"""The points of a traced front in the user's terms."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.fronts.objective_space import ObjectiveSpace
from fmolp_cli.fronts.tracing import Traced
from fmolp_cli.model.goal import Goals
from fmolp_cli.results.front import Front, FrontPoint, PointDetails
from fmolp_cli.results.result import Status

_MOST_SETTINGS = 60  # A longer command line is of no use to a reader.


def front_of(space: ObjectiveSpace, traced: Traced, goals: Goals, *, plans: bool) -> Front:
    """Return the front, with its points in ascending order."""
    model, problem = space.model, space.model.problem
    goals = goals or (None,) * len(model.objectives)
    signs = np.array([model.objectives[number].sign for number in space.numbers])
    points, values, degrees, entries = [], [], [], []
    for point in sorted(traced.points, key=lambda point: _rounded(signs * point.losses)):
        plan = Evaluation(model, goals, space.plan(point))
        variables = plan.variables()
        filled = np.flatnonzero(variables.points)
        entries.append(Matrix(np.full(len(filled), len(points)), filled, variables.points.ravel()[filled]))
        points.append(FrontPoint(tuple(plan.values[space.numbers].tolist()), variables if plans else None))
        values.append(plan.values)
        degrees.append(plan.degrees)
    senses = {objective.name: objective.sense for objective in model.objectives}
    details = PointDetails(
        senses,
        np.array(values),
        tuple(problem.constraints.names[row] for row in model.flexible.constraint.tolist()),
        np.array(degrees),
        problem.variables.names,
        model.columns.fuzzy,
        Matrix.joined(entries),
        _command(space),
    )
    return Front(
        name=problem.name,
        status=traced.stop.status if traced.stop else Status.OPTIMAL,
        objectives={name: senses[name] for name in map(space.name, range(len(signs)))},
        points=tuple(points),
        exact=traced.exact,
        connected=traced.exact and not model.is_integer,
        algorithm=traced.algorithm,
        solves=traced.subproblems,
        details=details if points else None,
    )


def _rounded(values: Floats) -> list[float]:
    """Drop the last digits, so that rounding error does not decide the order of equal values."""
    return [float(f"{value:.13g}") for value in values]


def _command(space: ObjectiveSpace) -> tuple[str, ...]:
    """Return the words that solve this model, under a method in which no goal rules out a point."""
    problem = space.model.problem
    settings = [setting for setting in problem.changes.settings if not setting.startswith("method.")]
    settings += _alphas(space)
    if not problem.files or len(settings) > _MOST_SETTINGS:
        return ()
    scenario = () if problem.changes.scenario is None else ("--scenario", problem.changes.scenario)
    options = (word for setting in settings for word in ("--set", setting))
    return ("fmolp", "solve", problem.files[0], *scenario, "--method", "lexicographic", *options)


def _alphas(space: ObjectiveSpace) -> Iterator[str]:
    """Yield the settings that keep flexible constraints to the space's stretch."""
    flexible, names = space.model.flexible, space.model.problem.constraints.names
    degrees = flexible.shapes.degree(space.stretch)
    for at in np.flatnonzero(space.stretch < flexible.reach - SAME):
        yield f"{names[int(flexible.constraint[at])]}.alpha={degrees[at]:.13g}"
