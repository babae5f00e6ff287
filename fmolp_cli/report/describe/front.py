"""The report of `front`: the trade-off between objectives."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import listing
from fmolp_cli.base.tolerances import CANCELLATION, SAME
from fmolp_cli.report.columns import Column, Numbers, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.describe.diagnosis import diagnosis
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS, spread_out
from fmolp_cli.report.document import Document, Statement, Table
from fmolp_cli.report.front_page import interactive
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Vocabulary, labelled
from fmolp_cli.results.front import Front
from fmolp_cli.results.plan import NO_VARIABLES

STRETCHED = "On the front, flexible constraints are stretched to their alpha."
TERMS = {
    "front": "the plans in which no objective can gain unless another loses.",
    "vertex": "a corner of the front; between corners, objectives trade at a steady rate.",
}
_MOST_DECIMALS = 6


def describe(front: Front) -> Document:
    words, own = Vocabulary.of(front), front.solution
    tables = [_points(front, front, "front", "Points")]
    if inner := front.at_plan_degrees:
        table = _points(inner, front, "at_plan_degrees", "The front at the plan's own degrees")
        tables.append(table._replace(use=Use.READING | Use.WORKBOOK, plain_to_see=False))
    plans = [point.variables or NO_VARIABLES for point in front.points]
    tables += series.plan_tables(tables[0].columns[:1], plans, words)
    if own and not front.points:
        tables += diagnosis(labelled(own, front))
    names = listing((words.label("objectives", name) for name in front.objectives), most=verdicts.MOST_NAMES)
    return Document(
        front.name,
        [f"front of {names}", *([verdicts.solver_name(own.solver)] if own else [])],
        [*verdicts.ending(front), *map(Statement, _findings(front))],
        tables,
        notes=[STRETCHED] if front.is_stretched and not inner else [],
        terms={term: line for term, line in TERMS.items() if term != "vertex" or front.connected},
        interactive=partial(interactive, front) if front.details else None,
    )


def _points(shown: Front, front: Front, name: str, title: str) -> Table:
    """List the points of the front, or of its `at_plan_degrees`."""
    words, values, chosen = Vocabulary.of(front), shown.values, _is_own(shown, front)
    columns: list[Column] = [Numbers("point", np.arange(1.0, len(values) + 1))]
    for axis, (objective, column) in enumerate(zip(front.objectives, values.T, strict=True)):
        numbers = Numbers(words.heading("objectives", objective), column, _telling_apart(shown, column))
        columns.append(numbers.stored_as(objective).only(Use.ALL if axis < MOST_COLUMNS else ~Use.GLANCE))
    if shown.connected and len(front.objectives) == 2:
        across, up = (words.label("objectives", objective) for objective in front.objectives)
        columns.append(Numbers(f"{up} per {across}", _rates(values), text.grouped_change).stored_as("rate"))
    if front.solution and front.own_values is not None and len(values):
        marks = {True: f"◀ {front.solution.method}", False: ""}
        columns.append(Text("", chosen.tolist(), marks).stored_as("chosen"))
    excerpt, note = spread_out(len(values), np.flatnonzero(chosen)), series.too_many(len(front.objectives))
    return Table(name, title, columns, Use.ALL, excerpt, note, plain_to_see=True)


def _telling_apart(front: Front, values: Floats) -> Callable[[float], str] | None:
    """Return a way to write values that six digits would show alike, such as millions with cents."""
    gaps, largest = np.diff(np.unique(values)), np.abs(values).max(initial=0)
    gap = gaps[gaps > CANCELLATION * largest].min(initial=np.inf)
    if front.connected or not front.exact or gap >= min(1, 10 ** (1 - text.DIGITS) * largest):
        return None
    exact = (
        places for places in range(_MOST_DECIMALS) if np.allclose(values.round(places), values, 0, gap / 1000)
    )
    decimals = next(exact, _MOST_DECIMALS)
    return lambda value: f"{value:,.{decimals}f}"


def _rates(values: Floats) -> Floats:
    """Return the slope of the edge that ends at each vertex."""
    across, up = np.diff(values, axis=0, prepend=np.nan).T
    return np.asarray(up / np.where(across == 0, np.nan, across))


def _is_own(shown: Front, front: Front) -> Mask:
    """Mark the point at which the file's own method lands, if there is one."""
    values, own = shown.values, front.own_values
    marked = np.zeros(len(values), dtype=bool)
    if own is not None and len(values):
        room = SAME * np.ptp(values, axis=0) + CANCELLATION * (np.abs(own) + 1)
        marked[np.flatnonzero((np.abs(values - own) <= room).all(axis=1))[:1]] = True
    return marked


def _findings(front: Front) -> Iterator[str]:
    words, values = Vocabulary.of(front), front.values
    yield _headline(front)
    label = partial(words.label, "objectives")
    pairs = zip(front.objectives, values.T, strict=True)
    written = {name: _telling_apart(front, column) or text.grouped for name, column in pairs}

    def amount(name: str, value: float) -> str:
        return f"{written[name](value)} {words.unit('objectives', name)}".rstrip()

    if len(values) > 1:
        ends = [denoised(np.array([column.min(), column.max()])) for column in values.T]
        spans = (
            f"{label(name)} from {written[name](low)} to {amount(name, high)}"
            for name, (low, high) in zip(front.objectives, ends, strict=True)
        )
        yield f"It spans {listing(spans, most=verdicts.MOST_NAMES)}."
    if len(values) and front.solution and (own := front.own_values) is not None:
        landing = zip(front.objectives, denoised(own), strict=True)
        amounts = (f"{label(name)} {amount(name, value)}" for name, value in landing)
        place = "".join(f" (point {number + 1})" for number in np.flatnonzero(_is_own(front, front)))
        if front.solution.checks and front.solution.checks.pareto_optimal is False:
            place += ", which is dominated"
        at = listing(amounts, most=verdicts.MOST_NAMES)
        yield f"The file's method, {front.solution.method}, lands at {at}{place}."
    if front.at_plan_degrees:
        yield (
            "The front stretches flexible constraints to their alpha, and that plan stretches them less. "
            "So judge it by the front at the plan's own degrees, which is given too."
        )


def _headline(front: Front) -> str:
    count = len(front.points)
    if not count:
        return "No point of the front was found."
    if not front.exact:
        return f"A sample of the front, not all of it: {text.counted(count, 'efficient point')}."
    if count == 1:
        return "The exact front is one point: the objectives do not conflict."
    if not front.connected:
        return f"The exact front: all {count:,} non-dominated points."
    between = "straight lines" if len(front.objectives) == 2 else "edges and faces"
    return f"The exact front: {count:,} vertices, and the {between} between them."
