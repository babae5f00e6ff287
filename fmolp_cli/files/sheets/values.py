"""The cells of a table's value columns: numbers, yes and no, linguistic terms, or text."""

import re
from collections.abc import Sequence
from operator import not_
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.members import Domain
from fmolp_cli.files.sheets.body import Body, CellFaults, faults_where
from fmolp_cli.files.sheets.numbers import distinct, trapezoids
from fmolp_cli.files.sheets.sheet import shown
from fmolp_cli.files.sheets.spelling import holds_a_number
from fmolp_cli.files.table import TRUTH_VALUES, Remarks, TextColumn, are_flags
from fmolp_cli.fuzzy.numbers import joined, widened

DASHES = {"-", "–", "—"}
_DASH = re.compile(r"\n *[-–—] *\n")
_ABOVE_ONE = re.compile(r"^\s?(?!1(?:[.,]0*)?$)[1-9][\d.,]*$", re.MULTILINE)


class Values(NamedTuple):
    """The arrays run by row of the body, and then by column."""

    points: Floats  # the last axis has one point or four
    empty: Mask
    faults: list[CellFaults]
    text: TextColumn | None = None
    in_percent: bool = False


def read_values(body: Body, columns: Sequence[int], remarks: Remarks) -> Values:
    """Read columns that hold one kind of value between them."""
    if all(body.sheet.numbers(column) is None for column in columns):
        texts = map(body.column, columns)
        if not any(map(holds_a_number, texts)) and (words := _words(body, columns)):
            return words
    return _numbers(body, columns, remarks)


def read_fuzzy_parts(body: Body, columns: Sequence[int], remarks: Remarks) -> Values:
    """Read fuzzy numbers whose parts stand in three or four columns. `empty` is still by column."""
    parts = _numbers(body, columns, remarks)
    crisp, spreads = parts.points[:, :, 0], body.notation.spreads
    nested = crisp < parts.points[:, :, -1]
    with np.errstate(invalid="ignore"):
        points, ascending = trapezoids(crisp, spreads)
    unlimited = np.isinf(crisp[:, 0]) & (crisp == crisp[:, :1]).all(axis=1)
    points[unlimited] = crisp[unlimited, :1]

    def message(row: int) -> str:
        if np.isinf(crisp[row]).any():
            advice = "is partly infinite: write finite numbers, or `inf` in every part"
        elif spreads:
            advice = "is not a core and two spreads: make the core ascend, and the spreads 0 or more"
        else:
            advice = "does not ascend: correct it, or write `notation: spreads` for a core and its spreads"
        return f"({', '.join(f'{part:.15g}' for part in crisp[row])}) {advice}"

    faults = [
        *parts.faults,
        *faults_where(nested, columns, "this is one part of a fuzzy number: write a crisp number"),
        CellFaults(
            np.flatnonzero(~ascending & ~unlimited & ~np.isnan(crisp).any(axis=1)), columns[0], message
        ),
    ]
    return parts._replace(points=points[:, None], faults=faults)


def _numbers(body: Body, columns: Sequence[int], remarks: Remarks) -> Values:
    read = [body.numbers(column) for column in columns]
    faults = [body.wrong_numbers(column, numbers) for column, numbers in zip(columns, read, strict=True)]
    fuzzy = any(numbers.values.shape[1] > 1 for numbers in read)
    parts = [widened(numbers.values) if fuzzy else numbers.values for numbers in read]
    points = parts[0][:, None] if len(parts) == 1 else np.stack(parts, axis=1)
    texts = {column: body.column(column) for column in columns if body.sheet.numbers(column) is None}
    for column, text in texts.items():
        if "%" in text and (plain := _ABOVE_ONE.search(text)):
            cell = body.cell_name(text.count("\n", 0, plain.end()), column)
            remarks.warn(f"{cell}: {shown(plain[0])} stands among percentages: add its `%` if it is one")
        if any(dash in text for dash in DASHES) and _DASH.search("\n" + text):
            remarks.note(f"in {body.sheet.title}, a dash is read as 0")
    empty = np.column_stack([numbers.empty for numbers in read])
    return Values(points, empty, faults, in_percent=any("%" in text for text in texts.values()))


def _words(body: Body, columns: Sequence[int]) -> Values | None:
    """Read cells of which none is a number. Return None if they are to be read as numbers all the same."""
    spellings, codes = distinct("".join(map(body.column, columns)))
    words, places = Domain.of_distinct("", spellings)
    cells, terms = places[codes].reshape(len(columns), -1).T, body.notation.terms
    folded = "\n".join(words.labels).casefold().split("\n")
    empty = np.fromiter(map(not_, folded), bool)
    flags = are_flags(set(folded) - {"", *DASHES})
    if DASHES.issuperset(filter(None, folded)):
        return None
    if all(word in terms for word in filter(None, folded)):
        points = joined([np.atleast_2d(terms.get(word, np.nan)) for word in folded])
    elif flags:
        points = np.array([[TRUTH_VALUES.get(word, 0)] for word in folded], dtype=float)
        empty &= "x" not in folded
    elif terms and any(word in terms for word in folded):
        return None  # the other words are misspelt terms
    else:
        return Values(np.full((*cells.shape, 1), np.nan), empty[cells], [], TextColumn(words, cells))
    first: dict[str, str] = {}
    words, places = Domain.of("", map(first.setdefault, folded, words.labels))
    words.any_case = True
    return Values(points[cells], empty[cells], [], TextColumn(words, places[cells]))
