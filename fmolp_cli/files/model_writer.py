"""A crisp model as LP or MPS text that HiGHS, CBC and GLPK all read alike.

They disagree on objective constants, ranges in LP and the sense in MPS, so none of these is written:
a constant is the cost of a variable fixed at 1, an LP range is two rows, and MPS always minimises.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, runs
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.files.export_names import lp_name, mps_name, unique_names
from fmolp_cli.files.linear_model import LinearModel

_LINE = 100  # characters, after which an LP expression goes on in the next line


def model_text(model: LinearModel, format: Literal["lp", "mps"], comments: Sequence[str] = ()) -> str:
    """Write the model with its one objective, at full precision, under the given comments."""
    (objective,) = model.objectives
    notes = list(comments)
    if objective.constant or not len(model.column_names):
        model = _with_constant_column(model)
        notes.append("The last variable is fixed at 1: its cost is the objective's constant.")
    if objective.maximize and format == "mps":
        notes.append("MPS minimises, so the objective is negated: the maximum is minus this model's optimum.")
    # GLPK refuses an integer variable with a fractional bound.
    lower = np.where(model.integer, np.ceil(model.lower - NOISE), model.lower)
    upper = np.where(model.integer, np.floor(model.upper + NOISE), model.upper)
    model = model._replace(lower=lower, upper=upper, matrix=model.matrix.collected())
    sign, lines = ("\\", _lp_lines(model)) if format == "lp" else ("*", _mps_lines(model))
    return "\n".join([*(f"{sign} {line}" for note in notes for line in _comment_lines(note)), *lines, ""])


def _with_constant_column(model: LinearModel) -> LinearModel:
    (objective,) = model.objectives
    costs = np.append(objective.coefficients, objective.constant)
    return model._replace(
        column_names=[*model.column_names, "constant"],
        lower=np.append(model.lower, 1.0),
        upper=np.append(model.upper, 1.0),
        integer=np.append(model.integer, False),
        objectives=[objective._replace(coefficients=costs, constant=0.0)],
    )


def _comment_lines(comment: str) -> list[str]:
    from textwrap import wrap

    printable = "".join(character if character.isprintable() else " " for character in comment)
    return wrap(printable, _LINE) or [""]


def _number(value: float) -> str:
    return repr(value + 0.0).removesuffix(".0")  # adding 0 turns -0 into 0


class _WrittenRow(NamedTuple):
    number: int  # in the model's matrix
    name: str
    lower: float
    upper: float


def _written_rows(model: LinearModel, ranges: bool) -> Iterator[_WrittenRow]:
    """A row without limits is left out, and a range that the format cannot state is two rows."""
    rows = zip(model.row_names, model.row_lower.tolist(), model.row_upper.tolist(), strict=True)
    for number, (name, lower, upper) in enumerate(rows):
        limits = math.isfinite(lower) + math.isfinite(upper)
        if limits == 2 and (lower > upper or (lower < upper and not ranges)):
            yield _WrittenRow(number, f"{name}.low", lower, math.inf)
            yield _WrittenRow(number, f"{name}.high", -math.inf, upper)
        elif limits:
            yield _WrittenRow(number, name, lower, upper)


def _term(factor: float, name: str) -> str:
    sign = "-" if factor < 0 else "+"
    return f"{sign} {name}" if abs(factor) == 1 else f"{sign} {_number(abs(factor))} {name}"


def _lp_lines(model: LinearModel) -> Iterator[str]:
    (objective,) = model.objectives
    columns = unique_names(model.column_names, lp_name)
    empty_row = _WrittenRow(len(model.row_names), "always", 0.0, math.inf)  # GLPK needs at least one
    rows = list(_written_rows(model, ranges=False)) or [empty_row]
    *row_names, title = unique_names([*(row.name for row in rows), objective.name], lp_name)

    def terms(column: Ints, value: Floats) -> list[str]:
        signed = zip(column.tolist(), value.tolist(), strict=True)
        return [_term(factor, columns[at]) for at, factor in signed]

    def statement(name: str, terms: Sequence[str], *ending: str) -> Iterator[str]:
        line = f" {name}:"
        for word in (*(terms or [f"0 {columns[0]}"]), *ending):
            if len(line) + len(word) >= _LINE and not line.endswith(":"):
                yield line
                line = "  "
            line += f" {word}"
        yield line

    matrix = model.matrix
    # A variable that is in no row is declared by a cost of 0.
    unused = np.bincount(matrix.column, minlength=len(columns)) == 0
    costed = np.flatnonzero((objective.coefficients != 0) | unused)
    yield "Maximize" if objective.maximize else "Minimize"
    yield from statement(title, terms(costed, objective.coefficients[costed]))
    yield "Subject To"
    entries = terms(matrix.column, matrix.value)
    starts = np.searchsorted(matrix.row, np.arange(len(model.row_names) + 2)).tolist()
    for name, (row, _, lower, upper) in zip(row_names, rows, strict=True):
        relation, limit = ("<=", upper) if upper < math.inf else (">=", lower)
        relation = "=" if lower == upper else relation
        yield from statement(name, entries[starts[row] : starts[row + 1]], f"{relation} {_number(limit)}")
    yield "Bounds"
    for name, lower, upper in zip(columns, model.lower.tolist(), model.upper.tolist(), strict=True):
        if lower == upper:
            yield f" {name} = {_number(lower)}"
        elif upper < math.inf:
            yield f" {_number(lower)} <= {name} <= {_number(upper)}"
        elif lower:
            yield f" {name} free" if lower == -math.inf else f" {name} >= {_number(lower)}"
    if model.integer.any():
        yield "Generals"
        yield from (f" {columns[at]}" for at in np.flatnonzero(model.integer))
    yield "End"


def _mps_lines(model: LinearModel) -> Iterator[str]:
    (objective,) = model.objectives
    columns = unique_names(model.column_names, mps_name)
    rows = list(_written_rows(model, ranges=True))
    *names, title = unique_names([*(row.name for row in rows), objective.name], mps_name)
    yield from ("NAME fmolp FREE", "ROWS", f" N {title}")  # CBC needs the word FREE
    sides, ranges = [], []
    for name, (_, _, lower, upper) in zip(names, rows, strict=True):
        # The end nearer to 0 is written, since the other is the result of a rounded sum.
        kind, side = ("G", lower) if abs(lower) < abs(upper) else ("L", upper)
        kind = "E" if lower == upper else kind
        yield f" {kind} {name}"
        if side:
            sides.append(f" RHS {name} {_number(side)}")
        if 0 < upper - lower < math.inf:
            ranges.append(f" RNG {name} {_number(upper - lower)}")

    yield "COLUMNS"
    numbers = np.array([row.number for row in rows], dtype=np.intp)
    first, last = np.searchsorted(model.matrix.row, [numbers, numbers + 1])
    written, entries = runs(first, last - first)
    by_column = model.matrix.entries(entries)._replace(row=written).transposed().collected()
    starts = np.searchsorted(by_column.row, np.arange(len(columns) + 1)).tolist()
    entry_rows, values = by_column.column.tolist(), by_column.value.tolist()
    costs = (-objective.coefficients if objective.maximize else objective.coefficients).tolist()
    integers = model.integer.tolist()
    for integer, run in groupby(range(len(columns)), integers.__getitem__):
        yield from [" MARKER 'MARKER' 'INTORG'"] * integer
        for at in run:
            if costs[at] or starts[at] == starts[at + 1]:
                yield f" {columns[at]} {title} {_number(costs[at])}"
            for entry in range(starts[at], starts[at + 1]):
                yield f" {columns[at]} {names[entry_rows[entry]]} {_number(values[entry])}"
        yield from [" MARKER 'MARKER' 'INTEND'"] * integer

    yield from ("RHS", *sides, *(["RANGES", *ranges] if ranges else ()), "BOUNDS")
    for bounds in zip(columns, model.lower.tolist(), model.upper.tolist(), integers, strict=True):
        yield from _mps_bounds(*bounds)
    yield "ENDATA"


def _mps_bounds(name: str, lower: float, upper: float, integer: bool) -> Iterator[str]:
    if lower == upper:
        yield f" FX BND {name} {_number(lower)}"
    elif lower == -math.inf and upper == math.inf:
        yield f" FR BND {name}"
    else:
        if lower == -math.inf:
            yield f" MI BND {name}"
        elif lower or upper < 0:  # some readers take a negative upper bound alone to lift the lower
            yield f" LO BND {name} {_number(lower)}"
        if upper < math.inf:
            yield f" UP BND {name} {_number(upper)}"
        elif integer:  # some readers take an integer without bounds for a binary
            yield f" PL BND {name}"
