"""A column of cells to crisp or fuzzy numbers: in bulk where it is regular, else cell by cell."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import suggestion
from fmolp_cli.files.sheets.sheet import blocks_of, cells_of, column_of, shown
from fmolp_cli.files.sheets.spelling import NUMBER_LIKE, crisp_number, currency_of, plain
from fmolp_cli.fuzzy.numbers import from_points, from_spreads, joined

_TUPLE = re.compile(r"([^()\[\]]*)[(\[]([^()\[\]]*[,;][^()\[\]]*[,;][^()\[\]]*)[)\]]")
_FRACTION = re.compile(r"[+-]?[0-9.]+ ?/ ?[0-9.]+")
_PARTS = {"tri": (3,), "trap": (4,), "lr": (3, 4), "": (3, 4)}
_MILLIONS_OWED = re.compile(r"^ *\(([1-9]\d{0,2}(?:,\d{3}){2,}(?:\.\d+)?)\) *$", re.MULTILINE)
_GROUPED = re.compile(r"^[^(\[\n]*\d,\d{3}", re.MULTILINE)
_MOST_WRONG = 200  # past this many wrong cells the rest of a column is not read


class Notation(NamedTuple):
    parse_cell: Callable[[str], Floats]  # reads a fuzzy number or fraction as the problem file does
    spreads: bool  # whether a bare tuple is a core and spreads
    terms: Mapping[str, Floats]  # linguistic terms, by their case-folded text

    def term(self, cell: str) -> Floats | None:
        return self.terms.get(" ".join(cell.casefold().split()))


class ColumnNumbers(NamedTuple):
    values: Floats  # NaN where a cell is empty or wrong
    empty: Mask
    wrong: dict[int, str]  # the message for each wrong row
    complete: bool = True  # False if there were too many wrong cells to read on


def read_numbers(column: str, mark: str | None, notation: Notation) -> ColumnNumbers:
    """Read a column of cells. `mark` is the decimal mark, where it is known."""
    if mark == "." and "(" in column and _MILLIONS_OWED.search(column) and _GROUPED.search(column):
        column = _MILLIONS_OWED.sub(r"-\1", column)  # among thousands, `(1,234,567)` is no triangle
    parts, empty, start, currency = list[Floats](), list[Mask](), 0, ""
    wrong: dict[int, str] = {}
    complete = True
    for block in blocks_of(column):
        if len(wrong) > _MOST_WRONG:
            rest = column.count("\n") - start
            parts.append(np.full((rest, 1), np.nan))
            return ColumnNumbers(
                joined(parts), np.concatenate([*empty, np.zeros(rest, bool)]), wrong, complete=False
            )
        if (values := _in_bulk(block, mark, notation.spreads)) is not None:
            numbers = ColumnNumbers(values, np.zeros(len(values), dtype=bool), {})
        else:
            currency = currency or currency_of(block)
            numbers = _mixed(block, mark, currency, notation)
        parts.append(numbers.values)
        empty.append(numbers.empty)
        wrong.update((start + row, message) for row, message in numbers.wrong.items())
        start, complete = start + len(numbers.empty), numbers.complete
    return ColumnNumbers(joined(parts), np.concatenate(empty), wrong, complete)


def advice_on_terms(cell: str, notation: Notation) -> str | None:
    """Return what to do about a word that is none of the linguistic terms, if there are such terms."""
    if not notation.terms or not cell.strip()[:1].isalpha() or NUMBER_LIKE.match(cell):
        return None
    advice = suggestion(cell.strip(), notation.terms, "write a number, or add it there")
    return f"{shown(cell)} is not a number, nor a term under `words`: {advice}"


def distinct(column: str) -> tuple[list[str], Ints]:
    """Return the column's spellings in order of appearance, and each cell's place among them."""
    sample = cells_of(next(blocks_of(column), ""))
    if all_differ(sample) and all_differ(spellings := cells_of(column)):
        return spellings, np.arange(len(spellings))
    places = _Places()
    cells = chain.from_iterable(map(cells_of, blocks_of(column)))
    codes = np.fromiter(map(places.__getitem__, cells), np.intp)
    return list(places), codes


def all_differ(texts: Sequence[str]) -> bool:
    """Tell by their hashes, faster than a set would, that no text is repeated. False proves nothing."""
    hashes = np.sort(np.fromiter(map(hash, texts), np.int64))
    return bool((hashes[1:] != hashes[:-1]).all())


class _Places(dict[str, int]):
    def __missing__(self, spelling: str) -> int:
        self[spelling] = place = len(self)
        return place


def trapezoids(parts: Floats, spreads: bool) -> tuple[Floats, Mask]:
    """Return the points of each row of three or four parts, and whether they ascend as they must."""
    with np.errstate(over="ignore"):
        points = np.column_stack((from_spreads if spreads else from_points)(list(parts.T)))
    return points, (points[:, :-1] <= points[:, 1:]).all(axis=1) & np.isfinite(points).all(axis=1)


def _in_bulk(column: str, mark: str | None, spreads: bool) -> Floats | None:
    """Return the numbers, if all cells are right and have the same simple form."""
    values = _all_fuzzy(column, spreads) if "(" in column else _all_crisp(column, mark)
    return values if values is not None and np.isfinite(values).all() else None


def _all_crisp(column: str, mark: str | None) -> Floats | None:
    if "%" in column and column.count("%\n") == column.count("\n"):
        column = column.replace("%\n", "e-2\n")
    for grouping in (sign for sign in ".," if sign != mark and sign in column):
        number = rf"-?(?:[1-9]\d{{0,2}}(?:[{grouping}]\d{{3}})++|\d++)(?:[{mark}]\d++)?"
        if mark is None or not re.fullmatch(rf"(?:{number}\n)*+", column):
            return None
        column = column.replace(grouping, "")
    row = _parsed([column[:-1].replace(",", ".").replace("\n", ",")], (1, column.count("\n")))
    return None if row is None else row.T


def _all_fuzzy(column: str, spreads: bool) -> Floats | None:
    """Read a column in which every cell has the same form, such as `tri(1, 2, 3)`."""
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
    """Return the numbers between commas, if each is a plain one and they have this shape."""
    if not lines[0].strip():
        return None
    try:
        values = np.loadtxt(lines, delimiter=",", comments=None, ndmin=2)
    except ValueError:
        return None
    return values if values.shape == shape else None


def _mixed(column: str, mark: str | None, currency: str, notation: Notation) -> ColumnNumbers:
    """Read the cells of each form in bulk where that works, and the others one by one."""
    spellings, codes = distinct(column)
    values = np.full((len(spellings), 4), np.nan)
    empty = np.zeros(len(spellings), dtype=bool)
    forms = defaultdict(list)
    for code, spelling in enumerate(spellings):
        if spelling.strip():
            ending = spelling[-1].strip("0123456789")
            forms[spelling[: spelling.find("(") + 1], spelling.count(","), "." in spelling, ending].append(
                code
            )
        else:
            empty[code] = True
    messages: dict[int, str] = {}
    for alike in forms.values():
        bulk = _in_bulk(column_of(spellings[code] for code in alike), mark, notation.spreads)
        if bulk is not None:
            values[alike] = bulk
            continue
        for code in alike:
            if len(messages) > _MOST_WRONG:
                break
            try:
                values[code] = _cell_value(spellings[code], mark, currency, notation)
            except ValueError as error:
                messages[code] = str(error)
    wrong = np.flatnonzero(np.isin(codes, list(messages)))
    fuzzy = (values[:, 0] < values[:, 3]).any()
    faults = {row: messages[code] for row, code in zip(wrong.tolist(), codes[wrong].tolist(), strict=True)}
    return ColumnNumbers(
        values[codes, : 4 if fuzzy else 1], empty[codes], faults, len(messages) <= _MOST_WRONG
    )


def _cell_value(cell: str, mark: str | None, currency: str, notation: Notation) -> Floats | float:
    """Parse only tuples and fractions as expressions, lest `10-20` or a date be subtracted."""
    if notation.terms and (term := notation.term(cell)) is not None:
        return term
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
