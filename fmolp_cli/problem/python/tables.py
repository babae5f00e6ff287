"""A Series, a DataFrame or a dict as a table of numbers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.files.table import Table, TextColumn
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.reading import LARGEST
from fmolp_cli.problem.python.values import Unfit, is_a, kept_member, member_label, points_of

Entry = tuple[tuple[object, ...], object]  # its members, and its value
Level = tuple[Domain, Ints]  # one index of a table: its members, and each entry's place among them


def is_table(value: object) -> bool:
    return isinstance(value, Mapping) or is_a(value, "pandas", "Series", "DataFrame")


def values_of(table: Any) -> Any:
    """Return the column `value` of a frame from `to_frame`, and any other table as it is."""
    is_result = is_a(table, "pandas", "DataFrame") and list(table.columns) == ["value"]
    return table["value"] if is_result else table


def entries_of(table: Any, outer: tuple[object, ...] = ()) -> Iterator[Entry]:
    """Yield every entry of a dict, Series or DataFrame. A tuple as a key is several members."""
    if len(outer) > limits.NESTING.default:
        raise Unfit("this table is nested too deeply, or holds itself")
    is_matrix = is_a(table, "pandas", "DataFrame")
    for key, value in table.astype(object).iterrows() if is_matrix else table.items():
        members = (*outer, *(key if isinstance(key, tuple) else (key,)))
        yield from entries_of(value, members) if is_table(value) else [(members, value)]


def holds_only_numbers(table: Any) -> bool:
    """Tell this by the types of the columns, without visiting a cell."""
    if isinstance(table, Mapping):
        return False
    return all(dtype.kind in "biuf" for dtype in (table.dtypes if table.ndim == 2 else [table.dtype]))


def has_members_in_columns(table: Any) -> bool:
    """Tell a frame with a row for each entry from a matrix: it has no index, and a column of plain words."""
    if not is_a(table, "pandas", "DataFrame") or not is_a(table.index, "pandas", "RangeIndex"):
        return False
    has_numbers = any(dtype.kind in "iuf" for dtype in table.dtypes)
    is_unnamed = table.index.name is None and table.index.start == 0
    return (
        is_unnamed and has_numbers and any(_is_word(cell) for row in table.head(1).to_numpy() for cell in row)
    )


def _is_word(cell: object) -> bool:
    """Tell a name from a number or a formula that is written as text, such as `5%` or `tri(1, 2, 4)`."""
    return isinstance(cell, str) and cell[:1].isalpha() and "(" not in cell


def table_of(table: Any, spreads: bool) -> Table:
    """Read a table of numbers, fuzzy or not, or of words. Raises `Unfit`."""
    if holds_only_numbers(table):
        values = table.to_numpy(dtype=float, na_value=np.nan, copy=True).ravel()
        return _of_floats(_index(_pandas_levels(table)), values)
    entries = list(entries_of(table))
    members = combinations([keys for keys, _ in entries])
    if all(isinstance(value, float) for _, value in entries):
        return _of_floats(members, np.array([value for _, value in entries]))
    if all(isinstance(value, str) for _, value in entries):
        text = TextColumn(*Domain.of("text", (str(value) for _, value in entries)))
        return Table(members, np.full((len(entries), 1), np.nan), text)
    points = [_points(value, members, entry, spreads)[None] for entry, (_, value) in enumerate(entries)]
    return Table(members, numbers.joined(points))


def _of_floats(members: Index, values: Floats) -> Table:
    for entry in np.flatnonzero(~(np.abs(values) <= LARGEST)).tolist():
        _points(values[entry], members, entry, spreads=False)  # of these, only `inf` passes
    return Table(members, values[:, None])


def combinations(keys: Sequence[tuple[object, ...]]) -> Index:
    """Return the index whose entries have these members. Raises `Unfit`."""
    if len(set(map(len, keys))) > 1:
        raise Unfit("its entries differ in their number of indices: give all the same")
    return _index([_level(column) for column in zip(*keys, strict=True)])


def _level(members: Sequence[object]) -> Level:
    numbered: dict[object, int] = {}
    codes = [numbered.setdefault(member, len(numbered)) for member in members]
    domain, places = _domain("member", list(numbered))
    return domain, places[codes]


def _domain(name: str, members: Sequence[object]) -> Level:
    domain, places = Domain.of(name, map(member_label, members))
    domain.given = {domain.labels[at]: kept_member(one) for at, one in zip(places, members, strict=True)}
    return domain, places


def _pandas_levels(table: Any) -> list[Level]:
    """Return the levels of a Series, or those of a DataFrame's rows and then of its columns."""
    rows = _levels(table.index)
    if table.ndim == 1:
        return rows
    height, width = table.shape
    across = [(domain, np.tile(places, height)) for domain, places in _levels(table.columns)]
    return [*((domain, places.repeat(width)) for domain, places in rows), *across]


def _levels(index: Any) -> list[Level]:
    levels = []
    for level, name in enumerate(index.names):
        codes, distinct = index.get_level_values(level).factorize(use_na_sentinel=False)
        domain, places = _domain("member" if name is None else str(name), list(distinct))
        levels.append((domain, places[codes]))
    return levels


def _index(levels: Sequence[Level]) -> Index:
    if not levels or not len(levels[0][1]):
        raise Unfit("this table is empty: give it entries")
    members = Index([domain for domain, _ in levels], np.column_stack([places for _, places in levels]))
    for _, later in members.repeats():
        raise Unfit(f"{_entry(members, later)} is repeated: keep one, or add them up")
    return members


def _points(value: object, members: Index, entry: int, spreads: bool) -> Floats:
    try:
        return points_of(value, spreads)
    except Unfit as error:
        raise Unfit(f"at {_entry(members, entry)}, {error}") from None


def _entry(members: Index, entry: int) -> str:
    return f"`[{','.join(members.members(entry))}]`"
