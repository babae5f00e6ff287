"""A column of cells to crisp or fuzzy numbers: in bulk where it is regular, else cell by cell."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.files.sheets.sheet import blocks_of, cells_of, column_of, shown
from fmolp_cli.files.sheets.spelling import CURRENCIES, crisp_number, plain
from fmolp_cli.fuzzy.numbers import from_points, from_spreads, joined

_TUPLE = re.compile(r"([^()\[\]]*)[(\[]([^()\[\]]*[,;][^()\[\]]*[,;][^()\[\]]*)[)\]]")
_FRACTION = re.compile(r"[+-]?[0-9.]+ ?/ ?[0-9.]+")
_PARTS = {"tri": (3,), "trap": (4,), "lr": (3, 4), "": (3, 4)}


class Notation(NamedTuple):
    parse_cell: Callable[[str], Floats]  # reads a fuzzy number or fraction as the problem file does
    spreads: bool  # whether a bare tuple is a core and spreads


class Numbers(NamedTuple):
    values: Floats  # NaN where a cell is empty or wrong
    empty: Mask
    wrong: list[tuple[int, str]]  # the row and the message of each fault


def read_numbers(column: str, mark: str | None, notation: Notation) -> Numbers:
    """`mark` is the decimal mark, where it is known."""
    currency = next((sign for sign in CURRENCIES if sign in column), "")
    parts, empty, wrong, start = [], [], [], 0
    for block in blocks_of(column):
        if (values := _in_bulk(block, mark, notation.spreads)) is not None:
            numbers = Numbers(values, np.zeros(len(values), dtype=bool), [])
        else:
            numbers = _mixed(block, mark, currency, notation)
        parts.append(numbers.values)
        empty.append(numbers.empty)
        wrong += [(start + row, message) for row, message in numbers.wrong]
        start += len(numbers.empty)
    return Numbers(joined(parts), np.concatenate(empty), wrong)


def distinct(column: str) -> tuple[list[str], Ints]:
    """The column's spellings in order of appearance, and each cell's place among them."""
    places = _Places()
    cells = chain.from_iterable(map(cells_of, blocks_of(column)))
    codes = np.fromiter(map(places.__getitem__, cells), np.intp)
    return list(places), codes


class _Places(dict[str, int]):
    def __missing__(self, spelling: str) -> int:
        self[spelling] = place = len(self)
        return place


def trapezoids(parts: Floats, spreads: bool) -> tuple[Floats, Mask]:
    """The points of each row of three or four parts, and whether they ascend as they must."""
    with np.errstate(over="ignore"):
        points = np.column_stack((from_spreads if spreads else from_points)(list(parts.T)))
    return points, (points[:, :-1] <= points[:, 1:]).all(axis=1) & np.isfinite(points).all(axis=1)


def _in_bulk(column: str, mark: str | None, spreads: bool) -> Floats | None:
    """The numbers, if all cells are right and have the same simple form."""
    values = _all_fuzzy(column, spreads) if "(" in column else _all_crisp(column, mark)
    return values if values is not None and np.isfinite(values).all() else None


def _all_crisp(column: str, mark: str | None) -> Floats | None:
    for grouping in (sign for sign in ".," if sign != mark and sign in column):
        number = rf"-?(?:[1-9]\d{{0,2}}(?:[{grouping}]\d{{3}})++|\d++)(?:[{mark}]\d++)?"
        if mark is None or not re.fullmatch(rf"(?:{number}\n)*+", column):
            return None
        column = column.replace(grouping, "")
    row = _parsed([column[:-1].replace(",", ".").replace("\n", ",")], (1, column.count("\n")))
    return None if row is None else row.T


def _all_fuzzy(column: str, spreads: bool) -> Floats | None:
    """Every cell in the same form, such as `tri(1, 2, 3)`."""
    form = re.match(r" ?(tri|trap|lr|)\(", column)
    if not form or not column.endswith(")\n") or column.count(", ") not in (0, column.count(",")):
        return None
    rows = column[form.end() : -2].split(f")\n{form[0]}")
    size = rows[0].count(",") + 1
    parts = _parsed(rows, (column.count("\n"), size)) if size in _PARTS[form[1]] else None
    if parts is None:
        return None
    points, ascending = trapezoids(parts, form[1] == "lr" or (spreads and not form[1]))
    return points if ascending.all() else None


def _parsed(lines: list[str], shape: tuple[int, int]) -> Floats | None:
    """The numbers between commas, if each is a plain one and they have this shape."""
    if not lines[0].strip():
        return None
    try:
        values = np.loadtxt(lines, delimiter=",", comments=None, ndmin=2)
    except ValueError:
        return None
    return values if values.shape == shape else None


def _mixed(column: str, mark: str | None, currency: str, notation: Notation) -> Numbers:
    """Cells of each form in bulk where that works, and the others one by one."""
    spellings, codes = distinct(column)
    values = np.full((len(spellings), 4), np.nan)
    empty = np.zeros(len(spellings), dtype=bool)
    forms = defaultdict(list)
    for code, spelling in enumerate(spellings):
        if spelling.strip():
            forms[spelling[: spelling.find("(") + 1], spelling.count(","), "." in spelling].append(code)
        else:
            empty[code] = True
    messages = {}
    for alike in forms.values():
        bulk = _in_bulk(column_of(spellings[code] for code in alike), mark, notation.spreads)
        if bulk is not None:
            values[alike] = bulk
            continue
        for code in alike:
            try:
                values[code] = _cell_value(spellings[code], mark, currency, notation)
            except ValueError as error:
                messages[code] = str(error)
    wrong = np.flatnonzero(np.isin(codes, list(messages)))
    fuzzy = (values[:, 0] < values[:, 3]).any()
    faults = [(row, messages[code]) for row, code in zip(wrong.tolist(), codes[wrong].tolist(), strict=True)]
    return Numbers(values[codes, : 4 if fuzzy else 1], empty[codes], faults)


def _cell_value(cell: str, mark: str | None, currency: str, notation: Notation) -> Floats | float:
    """Only tuples and fractions are parsed as expressions, lest `10-20` or a date be subtracted."""
    text = plain(cell)
    if _FRACTION.fullmatch(text):
        return notation.parse_cell(text)
    if not (found := text.endswith((")", "]")) and len(text) < 500 and _TUPLE.fullmatch(text)):
        return crisp_number(cell, mark, currency)
    name, inside = found.groups()
    if ";" in inside:
        inside = ", ".join(
            repr(crisp_number(part, mark if part.count(".") else None)) for part in inside.split(";")
        )
    elif ", " in inside and re.search(r"\d,\d" if mark == "," else r"\d,\d{3}\b", inside):
        raise ValueError(f"the commas in {shown(cell)} are ambiguous: put `;` between the numbers")
    return notation.parse_cell(f"{name.strip().lower()}({inside})")
