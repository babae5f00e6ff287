"""The points of a traced front in the user's terms."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.base.tolerances import SAME
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point, losses_of
from fmolp_cli.fronts.tracing import Traced
from fmolp_cli.language.text import Supplied
from fmolp_cli.model.goal import Goals
from fmolp_cli.problem.problem import Setting
from fmolp_cli.results.front import Front, FrontPoint, PointDetails
from fmolp_cli.results.result import Status

_PLANS_ALONG_EDGES = 60
_MOST_SETTINGS = 60  # A longer command line is of no use to a reader.


def front_of(space: ObjectiveSpace, traced: Traced, goals: Goals, *, plans: bool) -> Front:
    """Return the front, with its points in ascending order."""
    model, objectives = space.model, [space.model.objectives[number] for number in space.numbers]
    signs = np.array([objective.sign for objective in objectives])
    points = sorted(traced.points, key=lambda point: _rounded(signs * point.losses))
    connected = traced.exact and not model.is_integer
    has_edges = connected and len(objectives) == 2
    return Front(
        name=model.problem.name,
        status=traced.stop.status if traced.stop else Status.OPTIMAL,
        objectives={objective.name: objective.sense for objective in objectives},
        points=tuple(
            FrontPoint(tuple(plan.values[space.numbers].tolist()), plan.variables() if plans else None)
            for plan in (Evaluation(model, (), space.plan(point)) for point in points)
        ),
        exact=traced.exact,
        connected=connected,
        algorithm=traced.algorithm,
        solves=traced.subproblems,
        details=_details(space, goals, _offered(space, points, has_edges=has_edges)) if points else None,
    )


def _offered(space: ObjectiveSpace, points: list[Point], *, has_edges: bool) -> Iterator[tuple[int, Floats]]:
    """Yield each point's number and plan. Along an edge, also yield mixtures of its ends, numbered -1."""
    lengths = np.linalg.norm(np.diff(losses_of(points), axis=0) / space.ranges(points), axis=1)
    yield 0, space.plan(points[0])
    for number, length in enumerate(lengths.tolist(), 1):
        start, end = space.plan(points[number - 1]), space.plan(points[number])
        parts = round(_PLANS_ALONG_EDGES * length / lengths.sum()) if has_edges else 1
        for part in range(1, parts):
            yield -1, space.model.columns.plan(start + (end - start) * part / parts)
        yield number, end


def _details(space: ObjectiveSpace, goals: Goals, offered: Iterator[tuple[int, Floats]]) -> PointDetails:
    model, problem = space.model, space.model.problem
    numbers, values, degrees, entries = [], [], [], []
    for row, (number, x) in enumerate(offered):
        plan = Evaluation(model, goals or (None,) * len(model.objectives), x)
        numbers.append(number)
        values.append(plan.values)
        degrees.append(plan.degrees)
        entries.append(Matrix.from_dense(plan.variables().points.reshape(1, -1)).shifted(row))
    return PointDetails(
        np.array(numbers),
        {objective.name: objective.sense for objective in model.objectives},
        np.array(values),
        tuple(problem.constraints.names[row] for row in model.flexible.constraint.tolist()),
        np.array(degrees),
        problem.variables.names,
        model.columns.fuzzy,
        Matrix.joined(entries),
        _command(space),
    )


def _rounded(values: Floats) -> list[float]:
    """Drop the last digits, so that rounding error does not decide the order of equal values."""
    return [float(f"{value:.13g}") for value in values]


def _command(space: ObjectiveSpace) -> tuple[str, ...]:
    """Return the words that solve this model, under a method in which no goal rules out a point."""
    problem = space.model.problem
    given = problem.changes.settings
    settings = [*(str(one) for one in given if not str(one).startswith("method.")), *_alphas(space)]
    if not problem.files or len(settings) > _MOST_SETTINGS or not all(map(_can_be_typed, given)):
        return ()
    scenario = () if problem.changes.scenario is None else ("--scenario", problem.changes.scenario)
    options = (word for setting in settings for word in ("--set", setting))
    return ("fmolp", "solve", problem.files[0], *scenario, "--method", "lexicographic", *options)


def _can_be_typed(setting: Setting | str) -> bool:
    """Say whether the setting has a spelling on the command line. A table from Python has none."""
    if isinstance(setting, str) or not isinstance(setting.value, Supplied):
        return True
    return isinstance(setting.value.value, np.ndarray) and setting.value.value.size == 1


def _alphas(space: ObjectiveSpace) -> Iterator[str]:
    """Yield the settings that keep flexible constraints to the space's stretch."""
    flexible, names = space.model.flexible, space.model.problem.constraints.names
    degrees = flexible.shapes.degree(space.stretch)
    for at in np.flatnonzero(space.stretch < flexible.reach - SAME):
        yield f"{names[int(flexible.constraint[at])]}.alpha={degrees[at]:.13g}"
