"""The report of `front`: the trade-off between objectives."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import listing
from fmolp_cli.report.columns import Column, Numbers, Text, Use
from fmolp_cli.report.describe import series, verdicts
from fmolp_cli.report.describe.excerpts import spread_out
from fmolp_cli.report.describe.solution import diagnosis
from fmolp_cli.report.document import Document, Statement, Table
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.side_by_side import SideBySide, front_values, is_stretched, landing
from fmolp_cli.results.front import Front
from fmolp_cli.results.plan import NO_VARIABLES

STRETCHED = (
    "On the front, flexible constraints are stretched to their alpha. "
    "A plan that keeps them to a higher degree may lie inside it."
)


def describe(front: Front) -> Document:
    names, values, own = list(front.objectives), front_values(front), landing(front)
    key = Numbers("point", np.arange(1.0, len(values) + 1))
    on_point = np.zeros(len(values), dtype=bool)
    marks: list[Column] = []
    if own is not None and front.solution and len(values):
        on_point = np.all(np.abs(values - own) <= 1e-7 * np.abs(values).max(axis=0), axis=1)
        marks = [
            Text("", on_point.tolist(), {True: f"◀ {front.solution.method}", False: ""}).stored_as("chosen")
        ]
    objectives = series.objective_columns(SideBySide(names, values))
    rates = [_rates(names, values)] if front.connected and len(names) == 2 else []
    note = series.too_many(len(names))
    excerpt = spread_out(len(values), np.flatnonzero(on_point))
    tables = [
        Table(
            "front", "Points", [key, *objectives, *rates, *marks], Use.ALL, excerpt, note, plain_to_see=True
        ),
        *series.plan_tables([key], [point.variables or NO_VARIABLES for point in front.points]),
        *(diagnosis(front.solution) if front.solution and not front.points else ()),
    ]
    findings = [*verdicts.ending(front), *map(Statement, _findings(front, values, own, on_point))]
    solver = [verdicts.solver_name(front.solution.solver)] if front.solution else []
    context = [f"front of {listing(names, most=verdicts.MOST_NAMES)}", *solver]
    return Document(front.name, context, findings, tables, notes=[STRETCHED] if is_stretched(front) else [])


def _rates(names: list[str], values: Floats) -> Column:
    steps = np.diff(values, axis=0, prepend=np.nan)
    rates = np.divide(steps[:, 1], steps[:, 0], out=np.full(len(steps), np.nan), where=steps[:, 0] != 0)
    return Numbers(f"{names[1]} per {names[0]}", rates, text.signed).stored_as("rate")


def _findings(front: Front, values: Floats, own: Floats | None, on_point: np.ndarray) -> Iterator[str]:
    count = len(values)
    if not count:
        yield "No point of the front was found."
        return
    if not front.exact:
        yield f"A sample of the front, not all of it: {text.counted(count, 'efficient point')}."
    elif count == 1:
        yield "The exact front is one point: the objectives do not conflict."
    elif front.connected:
        yield f"The exact front: {count:,} vertices, and the straight lines between them."
    else:
        yield f"The exact front: all {count:,} non-dominated points."
    if count > 1:
        ends = [denoised(np.array([column.min(), column.max()])) for column in values.T]
        spans = (
            f"{name} from {text.number(low)} to {text.number(high)}"
            for name, (low, high) in zip(front.objectives, ends, strict=True)
        )
        yield f"It spans {listing(spans, most=verdicts.MOST_NAMES)}."
    if own is not None and front.solution:
        at = listing(
            (
                f"{name} {text.number(value)}"
                for name, value in zip(front.objectives, denoised(own), strict=True)
            ),
            most=verdicts.MOST_NAMES,
        )
        place = f" (point {on_point.argmax() + 1})" if on_point.any() else ""
        dominated = front.solution.checks and front.solution.checks.pareto_optimal is False
        place += ", which is dominated" if dominated else ""
        yield f"The file's method, {front.solution.method}, lands at {at}{place}."
