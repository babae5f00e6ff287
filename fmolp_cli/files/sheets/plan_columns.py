"""A plan as a column of names and a column of values, among others and in any order."""

import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from fmolp_cli.base.errors import InvalidInput, Position, invalid, listing
from fmolp_cli.files.sheets.body import Body, CellFaults
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.sheets.pairs import IsVariable, Pairs, body_from, finite_numbers, joined_keys
from fmolp_cli.files.sheets.sheet import Sheet, shown, tidied
from fmolp_cli.files.sheets.spelling import NUMBER_LIKE

_NAME_HEADINGS = ("name", "variable")
_VALUE_HEADINGS = ("plan", "base", "quantity", "qty", "amount")
# Words head a column, unless they are a fuzzy number or say that a value is missing.
_HEADING = re.compile(r"(?!(nan|n/?a|none|null|inf)$|(tri|trap|lr) *\()[^\W\d]", re.IGNORECASE)


def read_two_columns(
    sheets: Sequence[Sheet], notation: Notation, is_variable: IsVariable, at: Position
) -> Pairs:
    """Take the column that names the most variables, and the column of numbers that goes with it."""
    heads = {
        (sheet, column): cells
        for sheet in sheets
        for column, cells in enumerate(zip_longest(*sheet.head, fillvalue=""))
        if "".join(cells).strip()
    }
    if not heads:
        sheets[0].grid  # noqa: B018 (raises if there are no rows because the first cannot be read)
        raise invalid(f"{sheets[0].title} is empty: it needs two columns, of names and values", at)

    def fitness(place: tuple[Sheet, int]) -> tuple[int, int, bool]:
        known = sum(is_variable(tidied(cell)) for cell in heads[place] if cell.strip())
        return known, -sheets.index(place[0]), not any(map(NUMBER_LIKE.match, heads[place]))

    sheet, name = max(heads, key=fitness)
    others = [column for on, column in heads if on is sheet and column != name]
    if not others:
        raise invalid(f"{sheet.title} needs two columns, of names and values: add the other", at)
    numeric = [column for column in others if any(map(NUMBER_LIKE.match, heads[sheet, column]))] or others
    if len(numeric) > 1 and not fitness((sheet, name))[0]:
        advice = "give two columns, of names and values, or what `fmolp solve` wrote"
        raise invalid(f"no column of `{sheet.path}` names a variable of this problem: {advice}", at)
    start = _first_entry(heads[sheet, name], [heads[sheet, column] for column in numeric], is_variable)
    body = body_from(sheet, start, notation)
    if not len(body):
        raise invalid(f"{sheet.title} has a header but no rows: add a name and its value in each", at)
    body.refuse(body.overlong_rows if start else [])
    value = _value_column(body, numeric)
    body = body.only(~(body.empty(name) & body.empty(value)))
    points, faults = finite_numbers(body, value)
    for column, advice in (value, "write the variable's value"), (name, "name a variable, or delete the row"):
        faults.append(CellFaults(np.flatnonzero(body.empty(column)), column, f"the cell is empty: {advice}"))
    body.refuse(faults)
    return Pairs(body, joined_keys(body, [name]), points, np.arange(len(body)), np.full(len(body), name))


def _first_entry(names: Sequence[str], values: Sequence[Sequence[str]], is_variable: IsVariable) -> int:
    """Find the first row that is no title and no header."""
    for row, name in enumerate(map(tidied, names)):
        filled = [cells[row].strip() for cells in values if cells[row].strip()]
        words = any(map(_HEADING.match, filled))
        if filled and name.casefold() in _NAME_HEADINGS and (words or not is_variable(name)):
            return row + 1
        if is_variable(name):
            return row
        if filled:
            return row + words
    return 0


def _value_column(body: Body, columns: Sequence[int]) -> int:
    headed = {body.heading(column).casefold(): column for column in columns}
    if len(columns) == 1 or "value" in headed:
        return headed.get("value", columns[0])
    if len(likely := [headed[heading] for heading in _VALUE_HEADINGS if heading in headed]) == 1:
        return likely[0]
    names = listing(shown(body.heading(column) or str(column + 1)) for column in columns)
    advice = "head the right one `value`, or quote a value that has a comma"
    message = f"a plan is two columns, and its values could be in any of {names}: {advice}"
    raise InvalidInput(body.fault(0, columns[1], message))
