"""A plan as two columns: names and their values."""

import re
from collections.abc import Sequence

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.files.sheets.body import Body, faults_where
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.sheets.sheet import Sheet, cells_of, shown

# Words head a column, unless they are a fuzzy number or say that a value is missing.
_HEADING = re.compile(r"(?!(nan|n/?a|none|null|inf)$|(tri|trap|lr) *\()[^\W\d]", re.IGNORECASE)
_SAVED = "give a result as JSON"


def read_pairs(
    sheets: Sequence[Sheet], decimal: str | None, notation: Notation, at: Position
) -> list[tuple[str, Floats, Position]]:
    sheet = next((sheet for sheet in sheets if sheet.head), sheets[0])
    filled = [column for column, text in enumerate(sheet.grid.columns) if text.strip()]
    if len(filled) < 2:
        raise invalid(f"{sheet.title} needs two columns, of names and values: or {_SAVED}", at)
    if len(filled) > 2:
        message = f"a plan has two columns: delete the others, quote a value with a comma, or {_SAVED}"
        raise InvalidInput(sheet.fault(_first_filled(sheet, filled[2])[0], filled[2], "", message))
    name, value = filled
    row, first = _first_filled(sheet, value)
    start = row + 1 if row < len(sheet.head) and _HEADING.match(first) else 0
    body = Body(sheet, start, len(sheet.grid.lines), decimal, notation)
    if not len(body):
        raise invalid(f"{sheet.title} has a header but no rows: add a name and its value in each", at)

    names = [" ".join(cell.split()) for cell in cells_of(body.column(name))]
    (values,), empty, faults = body.values([value])
    first_rows: dict[str, int] = {}
    for row, label in enumerate(names):
        if not label:
            faults.append((row, name, "the cell is empty: name a variable, or delete the row"))
        elif (earlier := first_rows.setdefault(label, row)) != row:
            faults.append((row, name, f"{shown(label)} repeats row {body.line(earlier)}: keep one of them"))
    body.refuse(faults, faults_where(empty, [value], "the cell is empty: write the variable's value"))
    return [
        (label, points if points[0] != points[-1] else points[:1], Position(sheet.path, body.line(row)))
        for row, (label, points) in enumerate(zip(names, values, strict=True))
    ]


def _first_filled(sheet: Sheet, column: int) -> tuple[int, str]:
    cells = enumerate(cells_of(sheet.grid.columns[column]))
    return next((row, cell.strip()) for row, cell in cells if cell.strip())
