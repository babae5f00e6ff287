"""The members in a table's key columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.sheets.body import Body, CellFaults
from fmolp_cli.files.sheets.numbers import distinct
from fmolp_cli.files.sheets.sheet import formula_fault, shown

_WITH_COMMA = re.compile(r" *-?\d+,\d+ *")
_FRACTIONAL = re.compile(r" *\d+\.\d*[1-9]\d* *")


class KeyColumn(NamedTuple):
    column: int
    members: Domain
    places: Ints  # each row's place among the members
    faults: list[CellFaults]

    def respelt(self, labels: Sequence[str]) -> "KeyColumn":
        """Give each member another label. Those that get the same one become one member."""
        members, places = Domain.of(self.members.name, labels)
        return self._replace(members=members, places=places[self.places])

    def first_row(self, place: int) -> int:
        return int((self.places == place).argmax())


def read_keys(body: Body, column: int) -> KeyColumn:
    """Read a column's members, and find the cells that hold none."""
    text = body.column(column)
    spellings, codes = distinct(text)
    if body.has_decimal_commas and "," in text:
        spellings = [cell.replace(",", ".") if _WITH_COMMA.fullmatch(cell) else cell for cell in spellings]
        members, places = Domain.of(body.heading(column), spellings)
    else:
        members, places = Domain.of_distinct(body.heading(column), spellings)
    rows = places[codes]

    def why_none(row: int) -> str:
        return (
            formula_fault(members.labels[rows[row]]) or "the cell is empty: name a member, or delete the row"
        )

    doubtful = enumerate(members.labels if min(members.labels, default="") < "$" else ())  # "" or `#N/A`
    lacking = [at for at, label in doubtful if not label or formula_fault(label)]
    faults = [CellFaults(np.flatnonzero(np.isin(rows, lacking)), column, why_none)] if lacking else []
    if len(members) < len(spellings):
        faults.append(_merged_codes(spellings, [members.labels[at] for at in places], codes, column))
    return _with_dates_merged(KeyColumn(column, members, rows, faults))


def _merged_codes(spellings: list[str], labels: list[str], codes: Ints, column: int) -> CellFaults:
    """Refuse `1.1` and `1.10` in one column, which are more likely two items than one number."""
    merged = [
        code
        for code, (spelling, label) in enumerate(zip(spellings, labels, strict=True))
        if spelling.strip() != label and _FRACTIONAL.fullmatch(spelling)
    ]

    def message(row: int) -> str:
        both = f"`{spellings[codes[row]].strip()}` and `{labels[codes[row]]}`"
        return f"{both} would be one member: write them alike, or put a letter before such codes"

    first_rows = np.unique(codes, return_index=True)[1] if merged else codes
    return CellFaults(first_rows[merged], column, message)


def _with_dates_merged(keys: KeyColumn) -> KeyColumn:
    """Make one member of a date that the column spells in several ways."""
    if (dates := keys.members.dates) is None:
        return keys
    _, first, same = np.unique(dates, return_index=True, return_inverse=True, equal_nan=False)
    return keys if len(first) == len(dates) else keys.respelt([keys.members.labels[at] for at in first[same]])


def read_index(body: Body, keys: Sequence[KeyColumn]) -> tuple[Index, list[CellFaults]]:
    """Return each row's members, and the rows that lack one or repeat another row's."""
    index = Index([each.members for each in keys], np.column_stack([each.places for each in keys]))
    faults = [found for each in keys for found in each.faults]
    earlier = index.earlier_entries()
    for found in faults:
        earlier[found.rows] = -1

    def message(row: int) -> str:
        advice = "keep one of them, or add the column that tells them apart to `index`"
        return f"{shown(', '.join(index.members(row)))} repeats row {body.line(earlier[row])}: {advice}"

    repeated = np.flatnonzero(earlier >= 0)
    return index, [*faults, CellFaults(repeated, keys[0].column, message)] if len(repeated) else faults
