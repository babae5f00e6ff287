"""What the page's scripts know of a front, as JSON."""

from itertools import pairwise
from typing import Any

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.base.text import printable
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Section, Vocabulary
from fmolp_cli.results.front import Front, PointDetails
from fmolp_cli.results.solution import Solution

MOST_PLAN_VALUES = 1_000_000  # With more nonzero values or variables, the page leaves out the plans.
MOST_CONSTRAINTS = 30  # The page gives the degrees of so many flexible constraints: those that vary most.


def page_data(front: Front) -> dict[str, Any]:
    assert front.details
    details, words, own = front.details, Vocabulary.of(front), front.solution
    fronts = [(one, one.details) for one in (front, front.at_plan_degrees) if one and one.details]
    count = len(details.objectives)
    varying = np.argsort(-np.ptp(details.degrees[:, count:], axis=0), kind="stable")
    constraints = np.sort(varying[:MOST_CONSTRAINTS])
    names = [details.constraints[at] for at in constraints]
    goals = np.append(np.arange(count), count + constraints)
    has_plans = len(details.variables) + sum(len(its.plans.row) for _, its in fronts) <= MOST_PLAN_VALUES
    return {
        "objectives": [
            {**_words(words, "objectives", name), "sense": sense}
            for name, sense in details.objectives.items()
        ],
        "axes": [list(details.objectives).index(name) for name in front.objectives],
        "constraints": [_words(words, "constraints", name) for name in names],
        "otherConstraints": len(details.constraints) - len(names),
        "variables": _variables(details, words) if has_plans else None,
        "fronts": [_front(one, its, goals, has_plans=has_plans) for one, its in fronts],
        "own": _own(own, details, names, has_plans=has_plans) if own and own.checks else None,
    }


def _words(words: Vocabulary, section: Section, name: str) -> dict[str, str]:
    label, unit = words.label(section, name), words.unit(section, name)
    return {"name": name, "label": printable(label), "unit": printable(unit)}


def _variables(details: PointDetails, words: Vocabulary) -> dict[str, Any]:
    """List the variables. Each has `width` cells in a plan, of which a crisp one uses the first."""
    names = list(details.variables)
    headings = [printable(words.heading("variables", name)) for name in names]
    return {
        "names": names,
        "headings": None if headings == names else headings,
        "fuzzy": np.flatnonzero(details.fuzzy).tolist(),
        "width": 4 if details.fuzzy.any() else 1,
    }


def _front(front: Front, details: PointDetails, goals: Ints, *, has_plans: bool) -> dict[str, Any]:
    return {
        "count": len(front.points),
        "curve": front.connected and len(front.objectives) == 2,
        "discrete": front.exact and not front.connected,
        "command": details.command,
        "points": details.point.tolist(),
        "values": np.column_stack([denoised(column) for column in details.values.T]).tolist(),
        "degrees": _degrees(details.degrees[:, goals]),
        "plans": _plans(details.plans, len(details.point)) if has_plans else None,
    }


def _own(own: Solution, details: PointDetails, constraints: list[str], *, has_plans: bool) -> dict[str, Any]:
    objectives = [own.objectives[name] for name in details.objectives]
    degrees = [*(one.degree for one in objectives), *(own.constraints[name].degree for name in constraints)]
    return {
        "method": own.method,
        "values": [denoised(np.array(one.value)).item() for one in objectives],
        "degrees": _degrees(np.array(degrees, dtype=float)),
        "plan": _plans(Matrix.from_dense(own.variables.points.reshape(1, -1)), 1)[0] if has_plans else None,
    }


def _degrees(degrees: Floats) -> Any:
    cells = degrees.round(6).astype(object)
    cells[np.isnan(degrees)] = None
    return cells.tolist()


def _plans(plans: Matrix, count: int) -> list[list[list[float]]]:
    """Return each plan as its nonzero cells and their values. Whole numbers lose their decimals."""
    cells = plans.column.tolist()
    values = [int(value) if value.is_integer() else value for value in plans.value.tolist()]
    starts = np.searchsorted(plans.row, np.arange(count + 1)).tolist()
    return [[cells[start:end], values[start:end]] for start, end in pairwise(starts)]
