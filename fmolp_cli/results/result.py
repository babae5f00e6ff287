"""What all results share."""

from __future__ import annotations

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

from fmolp_cli.base.calls import checked_call
from fmolp_cli.base.labels import Labels
from fmolp_cli.base.provider import provider
from fmolp_cli.results.indexed_table import IndexedTable, rows_called
from fmolp_cli.results.quantities import Quantity, Reading

FORMAT = 1


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    LIMIT = "limit"
    ERROR = "error"
    EVALUATED = "evaluated"  # a given plan was judged; nothing was optimised
    INVALID = "invalid"  # only in a row of a series: its change makes no valid problem


class Part(NamedTuple):
    """A result inside another: a point of a sweep, a scenario, or the plan that was analysed."""

    result: Result | None
    key: Mapping[str, str | float] = MappingProxyType({})  # its index in a table, such as {"alpha": 0.5}
    place: str = ""  # the end of a sentence about it, such as " at alpha=0.5"
    alternative: bool = False  # it is only shown for comparison, so no gate applies to it


class Records(NamedTuple):
    """A flat table: columns that say what each row is about, and columns of values."""

    levels: Mapping[str, Sequence[object]]  # of the index
    columns: Mapping[str, Sequence[object]]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(ABC):
    """A kind of result states its own `table`s and its `parts`. Gates and frames follow from those."""

    # What gates may name beyond what a plan has: by section, its fields, or for `result` its names.
    QUANTITIES: ClassVar[Mapping[str, tuple[str, ...]]] = {}

    name: str  # the problem's
    status: Status
    message: str | None = None  # why it is not optimal
    warnings: tuple[str, ...] = ()
    description: str = ""
    input_name: str = ""  # of the file that the problem was read from
    labels: Labels = field(default_factory=dict)
    spreads: bool = False  # the problem writes fuzzy numbers as a core and its spreads
    trapezoids: bool = False  # its fuzzy variables have four points, even where two of them are equal
    applied: tuple[str, ...] = ()  # the scenario and settings by which the problem differs from its file

    @abstractmethod
    def body(self) -> dict[str, Any]:
        """Return the JSON fields of this kind of result."""

    def table(self, section: str) -> IndexedTable | None:
        """Return this result's own values in a section of `quantities`, if it has any."""
        return None

    def parts(self) -> Iterator[Part]:
        """Yield the results inside this one."""
        return iter(())

    def main_table(self) -> Records | None:
        """Return what `to_frame()` gives. By default that is a row for each part, or else the plan."""
        return None

    @property
    def has_plan(self) -> bool:
        return any(part.result and part.result.has_plan for part in self.parts())

    def readings(self, quantity: Quantity) -> Iterator[Reading]:
        """Yield every value of the quantity: this result's own, or else those of each part."""
        table = self.table(quantity.section)
        if table and quantity.field in table.fields and len(rows := rows_called(quantity.name, table.names)):
            values = table.fields[quantity.field][rows].reshape(len(rows), -1).tolist()
            for row, points in zip(rows.tolist(), values, strict=True):
                yield from (Reading(table.names[row], point) for point in dict.fromkeys(points))
        elif parts := [part for part in self.parts() if not part.alternative]:
            for result, _, place, _ in parts:
                inner = result.readings(quantity) if result else [Reading(None, math.nan)]
                yield from (reading._replace(place=reading.place + place) for reading in inner)
        else:
            yield Reading(quantity.name if self.has_plan else None, math.nan)

    @checked_call
    def to_frame(self, name: str | None = None) -> Any:
        """Return a pandas DataFrame: of the variable, constraint or expression `name`, or the main table."""
        return provider().frame(self, name)

    @checked_call
    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a report or a chart. Without a `format`, the path's suffix decides."""
        provider().save(self, path, format)

    @checked_call
    def plot(self) -> Any:
        """Return the result's chart as a matplotlib Figure."""
        return provider().figure(self)

    def to_dict(self) -> dict[str, Any]:
        """Return the document that `--format json` prints."""
        message = {"message": self.message} if self.message else {}
        applied = {"applied": list(self.applied)} if self.applied else {}
        head = {"format": FORMAT, "name": self.name, **applied, "status": self.status.value, **message}
        return {**head, **self.body(), "warnings": list(self.warnings)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.name!r}: {self.status}>"

    def _repr_html_(self) -> str:
        return provider().notebook_html(self)


def finite(number: float | None) -> float | None:
    """Return None for infinity and NaN, which JSON lacks, and 0 for -0."""
    return float(number) + 0.0 if number is not None and math.isfinite(number) else None


def interval(ends: tuple[float, float] | None) -> list[float | None] | None:
    return None if ends is None else [finite(end) for end in ends]
