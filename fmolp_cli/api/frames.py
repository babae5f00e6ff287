"""`Result.to_frame`: a result's tables as pandas DataFrames."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

import numpy as np

from fmolp_cli.api.arguments import check_arguments
from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import Position, invalid, quoted, suggestion
from fmolp_cli.base.extras import install_command
from fmolp_cli.base.members import Domain
from fmolp_cli.results.indexed_table import IndexedTable, rows_called
from fmolp_cli.results.quantities import PLAN_FIELDS, spellings
from fmolp_cli.results.result import Part, Records, Result

_NAME = Position("name")


def to_frame(result: Result, name: str | None) -> Any:
    check_arguments(to_frame, {"name": name})
    if name is None and (records := result.main_table() or _summary(list(result.parts()))):
        return _frame(records)
    if (found := _named_frame(result, name or "variables")) is not None:
        return found
    if not result.has_plan:
        why = f": {result.message}" if result.message else ""
        raise invalid(f"there is no plan, since the status is `{result.status}`{why}")
    if not any(len(table.names) for table in _tables(result, ["variables"])):
        raise invalid(f"`{name}` is not among the objectives, and the rest needs `plans=True`", _NAME)
    declared = (each for table in _tables(result, PLAN_FIELDS) for each in table.names.declared)
    raise invalid(f"`{name}` is not in this result: {suggestion(str(name), declared)}", _NAME)


def _pandas() -> Any:
    try:
        return import_module("pandas")
    except ImportError:
        raise invalid(f"data frames need pandas: install it with `{install_command('pandas')}`") from None


def _frame(records: Records) -> Any:
    pandas, (index, columns) = _pandas(), records
    levels = pandas.MultiIndex.from_arrays(list(index.values()), names=list(index))
    frame = pandas.DataFrame(dict(columns), index=levels if len(index) > 1 else levels.get_level_values(0))
    return frame.astype({name: float for name, values in columns.items() if all(v is None for v in values)})


def _tables(result: Result, sections: Iterable[str]) -> list[IndexedTable]:
    """Return the result's own tables, and those of its first part that has a plan."""
    own = [table for section in sections if (table := result.table(section))]
    inner = next((part.result for part in result.parts() if part.result and part.result.has_plan), None)
    return own + (_tables(inner, sections) if inner else [])


def _summary(parts: Sequence[Part]) -> Records | None:
    """Return a row for each part, with its status, its single numbers and its objectives' values."""
    if not (parts and parts[0].key):
        return None
    rows = [_summary_row(part.result) if part.result else {} for part in parts]
    headings = dict.fromkeys(heading for row in rows for heading in row)
    return Records(
        {key: [part.key[key] for part in parts] for key in parts[0].key},
        {heading: [row.get(heading, np.nan) for row in rows] for heading in headings},
    )


def _summary_row(result: Result) -> dict[str, object]:
    row: dict[str, object] = {"status": result.status.value}
    for section in ("result", "objectives"):
        for names, fields in _tables(result, [section]):
            for name, value in zip(names, fields.get("value", ()), strict=False):
                row[f"{section}.{name}" if name in row else name] = value
    return row


def _named_frame(result: Result, name: str) -> Any:
    """Return the result's own rows of that name, or else each part's under the part's key, or else None."""
    if records := _own_records(result, name):
        return _frame(records)
    found = [(part.key, _named_frame(part.result, name)) for part in result.parts() if part.result]
    if not (found := [(key, frame) for key, frame in found if frame is not None]):
        return None
    if not found[0][0]:
        return found[0][1]
    keys, frames = [tuple(key.values()) for key, _ in found], [frame for _, frame in found]
    return _pandas().concat(frames, keys=keys, names=list(found[0][0]))


def _own_records(result: Result, name: str) -> Records | None:
    meanings = {}
    for quantity in spellings(name):
        table = result.table(quantity.section) if quantity.section in PLAN_FIELDS else None
        if table and quantity.field == "value" and len(rows := rows_called(quantity.name, table.names)):
            meanings[quantity] = _records(table, rows, quantity.section)
    if len(meanings) > 1:
        choices = quoted((meaning.qualified() for meaning in meanings), "or")
        raise invalid(f"`{name}` has more than one meaning: write {choices}", _NAME)
    if not meanings and name in PLAN_FIELDS and (table := result.table(name)) and len(table.names):
        return Records({name[:-1]: list(table.names)}, _columns(table.fields, np.arange(len(table.names))))
    return next(iter(meanings.values()), None)


def _records(table: IndexedTable, rows: Ints, section: str) -> Records:
    """Index the rows by the sets of their family, or by their names where it has none."""
    names = table.names
    at = names.family_of(int(rows[0]))
    members = names.families[at].members
    index: dict[str, Sequence[object]] = {}
    for place, domain in enumerate(members.domains):
        level = domain.name if domain.name and domain.name not in index else f"{domain.name}_{place + 1}"
        index[level] = _typed(domain)[members.codes[rows - names.starts[at], place]]
    return Records(index or {section[:-1]: [names[row] for row in rows]}, _columns(table.fields, rows))


def _typed(domain: Domain) -> Any:
    """Return the members as Python gave them, or else as the numbers or dates that they all spell."""
    labels, pandas = list(domain.labels), _pandas()
    if all(label in domain.given for label in labels):
        return pandas.Index([domain.given[label] for label in labels])
    readers: tuple[Any, ...] = (int, float)
    for read in readers:
        with suppress(ValueError):
            if all(str(read(label)).removesuffix(".0") == label.removesuffix(".0") for label in labels):
                return pandas.Index([read(label) for label in labels])
    with suppress(ValueError):
        if all(datetime.date.fromisoformat(label).isoformat() == label for label in labels):
            return pandas.to_datetime(labels)
    return pandas.Index(labels)


def _columns(fields: Mapping[str, Floats], rows: Ints) -> dict[str, Any]:
    """A fuzzy value is a tuple of its points."""
    columns: dict[str, Any] = {}
    for field, values in fields.items():
        points = values[rows].reshape(len(rows), -1)
        fuzzy = (points[:, 1:] != points[:, :1]).any()
        columns[field] = list(map(tuple, points.tolist())) if fuzzy else points[:, 0]
    return columns
