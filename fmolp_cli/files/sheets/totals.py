"""Rows that are no entries of a table: totals, subtotals and a row of units."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.errors import listing
from fmolp_cli.base.members import Domain
from fmolp_cli.files.sheets.body import Body
from fmolp_cli.files.sheets.numbers import distinct
from fmolp_cli.files.sheets.sheet import shown
from fmolp_cli.files.sheets.spelling import NUMBER_LIKE
from fmolp_cli.files.table import Remarks

_WORD = (
    r"(?:sub-?|sous-|eind|gesamt|end|zwischen|teil)?"
    r"(?:total[se]?|totaal|totalt|sum|summe|summa|suma|somme|somma|gesamt|insgesamt|ergebnis|razem|celkem"
    r"|yhteensä|toplam|összesen|végösszeg|итого?|всего|合计|合計|总计|總計|総計|小计|小計)"
)
_STEMS = ("tota", "sum", "somm", "gesamt", "ergebnis", "razem", "celkem", "toplam")
_OTHER_STEMS = ("yhteensä", "össze", "итог", "всего", "计", "計")
TOTAL = re.compile(rf"(?:.* )?{_WORD}:?|{_WORD}[ :].*", re.IGNORECASE)
# `Total fat` may well be a member, while `North total` hardly is.
PLAIN_TOTAL = re.compile(rf"(?:.* )?{_WORD}(?: général| general| geral)?:?", re.IGNORECASE)
_AVERAGE = re.compile(
    r"(?:average|avg\.?|mean|durchschnitt|mittelwert|moyenne|promedio|média|gemiddelde):?", re.IGNORECASE
)
_LAST_ROWS = 4  # an average stands among these
_BESIDE_UNITS = re.compile(r"|[-–—]|[(\[].*[)\]]|(?:units?|uom|einheit|unités?|unidad):?", re.IGNORECASE)
_ROUNDING = 1e-3  # a total of rounded numbers may be off by this share
_NEARLY = 0.1  # a total that is off by less than this share is a stale one, and not a member
_NESTING = 64  # a total may span this many subtotals, or else all of them


class Total(NamedTuple):
    row: int
    column: int  # of its label
    label: str
    stated: float
    added: float  # the sum of the rows that it comes nearest to
    terms: int  # how many rows those are

    @property
    def error(self) -> float:
        return abs(self.stated - self.added) / abs(self.stated)


class RowKinds:
    """Finds the rows of a body that are no entries."""

    def __init__(self, body: Body) -> None:
        self.units = _units(body)
        self.body = body.only(np.arange(1, len(body))) if self.units else body
        self.totals = _totals(self.body)

    def entries(self, keys: Sequence[int], sets: Sequence[Domain], remarks: Remarks) -> Mask:
        """Tell which rows of `self.body` are entries. A member that a set lists is no total."""
        body, kept = self.body, np.ones(len(self.body), dtype=bool)
        if self.units:
            remarks.note(f"in {body.sheet.title}, the row of units ({self.units}) is left out")
        self._warn_of_averages(keys, sets, remarks)
        if not self.totals:
            return kept
        keyless = np.any([body.empty(column) for column in keys], axis=0)
        found, doubtful = [], []
        for total in self.totals:
            if total.column in keys and any(
                members.place(total.label) >= 0 and members.listed for members in sets
            ):
                continue
            plain = bool(PLAIN_TOTAL.fullmatch(total.label))
            # A label in another column may belong to another list that stands beside this one.
            ours = total.column in keys or keyless[total.row]
            if ours and (
                total.error <= (_NEARLY if plain else _ROUNDING) or (keyless[total.row] and total.label)
            ):
                found.append(total)
            elif plain and (ours or (total.error <= _ROUNDING and total.row == len(body) - 1)):
                doubtful.append(total)
        kept[[total.row for total in found]] = False
        if found:
            rows = listing(map(self._name, found), most=4)
            remarks.note(f"in {body.sheet.title}, totals are left out: {rows}")
        for total in [total for total in found if total.error > _ROUNDING][:5]:
            remarks.warn(
                f"{self._mismatch(total)}: it is left out: check the rows, or list it if it is a member"
            )
        for total in doubtful[:5]:
            remarks.warn(
                f"{self._mismatch(total)}: it is read like the other rows, so delete it if it is a total"
            )
        return kept

    def _warn_of_averages(self, keys: Sequence[int], sets: Sequence[Domain], remarks: Remarks) -> None:
        """Only warn, since `Average` may also be a grade or a scenario."""
        body = self.body
        for column in keys:
            labels = body.column(column).rsplit("\n", _LAST_ROWS + 1)[-_LAST_ROWS - 1 : -1]
            for row, label in enumerate(map(str.strip, labels), len(body) - len(labels)):
                listed = any(members.listed and members.place(label) >= 0 for members in sets)
                if _AVERAGE.fullmatch(label) and not listed:
                    remarks.warn(
                        f"in {body.sheet.title}, {shown(label)} in row {body.line(row)} is read like the "
                        "other rows, so delete it, or list it if it is a member"
                    )

    def _name(self, total: Total) -> str:
        return f"{shown(total.label)} in row {self.body.line(total.row)}".removeprefix("`` in ")

    def _mismatch(self, total: Total) -> str:
        start = f"in {self.body.sheet.title}, {self._name(total)} is {total.stated:.12g}"
        return f"{start}, and the other rows add up to {total.added:.12g}"


def _units(body: Body) -> str:
    """Return the units in the first row, if it has words above numbers and no key of its own."""
    if len(body) < 2:
        return ""
    head, units = body.sheet.head[body.rows[0] :][:20], []
    for column, cells in enumerate(zip_longest(*head, fillvalue="")):
        cell = cells[0].strip()
        below = next((other for other in cells[1:] if other.strip()), "")
        if NUMBER_LIKE.match(cell) or body.notation.term(cell) is not None:
            return ""
        if not NUMBER_LIKE.match(below):
            if not _BESIDE_UNITS.fullmatch(cell):
                return ""
        elif column and cell.strip("-–—"):
            units.append(shown(cell))
    return listing(units, most=4)


def _labels(body: Body) -> Iterator[tuple[int, tuple[int, str]]]:
    """Yield each row that is called a total, with the column and the text of its label."""
    for column in body.text_columns:
        text = body.column(column)
        ends = text[: text.find("\n")], text[text.rfind("\n", 0, -1) + 1 : -1]
        if all(map(NUMBER_LIKE.match, ends)):
            continue
        lower = text.lower()
        if any(stem in lower for stem in (_STEMS if text.isascii() else (*_STEMS, *_OTHER_STEMS))):
            spellings, codes = distinct(text)
            called = [code for code, spelling in enumerate(spellings) if TOTAL.fullmatch(spelling.strip())]
            for row in np.flatnonzero(np.isin(codes, called)).tolist():
                yield row, (column, spellings[codes[row]].strip())


def _totals(body: Body) -> list[Total]:
    """Compare each row that may be a total with the rows that it may add up."""
    if len(body) < 2:
        return []
    labels, last = dict(_labels(body)), len(body) - 1
    first = next((column for column in body.text_columns if body.heading(column)), None)
    if first is not None and last > 1 and body.filled_rows(first) == last:
        labels.setdefault(last, (first, ""))
    if not labels or len(labels) > len(body) * 2 / 3:
        return []
    # A number before the label is a key, such as a week or a row's own number.
    columns = range(min(column for column, _ in labels.values()), len(body.sheet.grid.columns))
    values = np.column_stack([*(body.numbers(column).values[:, 0] for column in columns), np.ones(len(body))])
    values[~np.isfinite(values)] = 0
    rows = sorted(labels)
    stated = values[rows, :-1]
    values[rows] = 0
    with np.errstate(all="ignore"):
        above = np.vstack([np.zeros(values.shape[1]), np.cumsum(values, axis=0)[[*rows, last]]])
        totals = [
            Total(row, labels[row][0], labels[row][1], *_nearest(stated[at], _spans(above, at + 1)))
            for at, row in enumerate(rows)
            if stated[at].any()
        ]
    return _believable(totals, last)


def _believable(totals: list[Total], last: int) -> list[Total]:
    """Drop the rows that are members called `Total`: one may equal its neighbour, or a sum, by chance."""
    sums = [total for total in totals if total.error <= _NEARLY and total.terms > 1]
    copies = [total for total in totals if total.error <= _ROUNDING and total.terms == 1]
    if len(totals) == 1 and totals[0].row < last:
        return [total for total in sums if total.error <= _ROUNDING or _is_subtotal(total.label)]
    if sums and 2 * (len(sums) + len(copies)) >= len(totals):
        return totals
    alone = len(totals) == 1 and (
        totals[0].terms > 1 or bool(copies and PLAIN_TOTAL.fullmatch(totals[0].label))
    )
    return [total for total in totals if alone or _is_subtotal(total.label)]


def _is_subtotal(label: str) -> bool:
    return bool(PLAIN_TOTAL.fullmatch(label)) and label.casefold() not in ("total", "sum")


def _spans(above: Floats, at: int) -> Floats:
    """Return the sums of the runs of rows that end or start at total `at`, the shortest first.

    `above[i]` sums the rows before total i. The last column counts them.
    """
    starts = [*range(at - 1, max(at - _NESTING, 0), -1), 0]
    return np.vstack([above[at] - above[starts], above[[at + 1, -1]] - above[at]])


def _nearest(stated: Floats, spans: Floats) -> tuple[float, float, int]:
    errors = np.where(stated == 0, np.inf, np.nan_to_num(np.abs(spans[:, :-1] / stated - 1)))
    errors[spans[:, -1] == 0] = np.inf
    span, column = np.unravel_index(errors.argmin(), errors.shape)
    return float(stated[column]), float(spans[span, column]), int(spans[span, -1])
