"""Values by declared name and index: the form in which gates and data frames read a result."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints
from fmolp_cli.base.names import Family, Names


class IndexedTable(NamedTuple):
    """A row for each of `names`, and an array for each field. NaN stands where a row has no value.

    A field of fuzzy numbers has a second axis, for their points.
    """

    names: Names
    fields: Mapping[str, Floats]

    @staticmethod
    def of_records(records: Mapping[str, object], fields: Iterable[str]) -> IndexedTable:
        """Take each field from the attribute of that name in every record; None becomes NaN."""
        columns = {
            field: np.array([getattr(record, field) for record in records.values()], dtype=float)
            for field in fields
        }
        return IndexedTable(Names(map(Family, records)), columns)

    @staticmethod
    def of_numbers(numbers: Mapping[str, float | None]) -> IndexedTable:
        """Make a row for each number, with the one field `value`. True is 1, and None is NaN."""
        values = np.array(list(numbers.values()), dtype=float)
        return IndexedTable(Names(map(Family, numbers)), {"value": values})


def rows_called(name: str, names: Names) -> Ints:
    """Return the rows of a family or of one member, also where each member is listed on its own."""
    if len(rows := names.select(name)):
        return rows
    members = [names.starts[at] for member, at in names.declared.items() if member.startswith(f"{name}[")]
    return np.array(members) if members else NO_INTS
