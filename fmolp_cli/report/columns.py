"""Typed columns. Each reads as one column of text, and is stored as one or more plain fields."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from enum import Flag, auto
from typing import Self

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.members import Domain
from fmolp_cli.base.names import Names
from fmolp_cli.report import text
from fmolp_cli.report.noise import denoised

Word = str | bool | None
Cell = Word | float
Field = tuple[str, Sequence[Cell]]


class Use(Flag):
    """Where a table or a column appears."""

    GLANCE = auto()  # the short report of a terminal or a notebook
    PAGE = auto()  # the whole report, for reading
    WORKBOOK = auto()  # a sheet of its own
    RECORDS = auto()  # one flat file, with the other tables
    READING = GLANCE | PAGE
    DATA = WORKBOOK | RECORDS
    ALL = READING | DATA


class Column(ABC):
    numeric = False
    prose = False  # sentences, which may wrap

    def __init__(self, heading: str, length: int) -> None:
        self.heading = heading
        self.field = heading
        self.length = length
        self.use = Use.ALL
        self.optional = False

    def only(self, use: Use) -> Self:
        self.use = use
        return self

    def if_room(self) -> Self:
        """A short report leaves it out rather than grow too wide."""
        self.optional = True
        return self

    def stored_as(self, field: str) -> Self:
        self.field = field
        return self

    @abstractmethod
    def texts(self, rows: Ints) -> list[str]:
        """The rows as people read them; a missing value is a blank."""

    @abstractmethod
    def fields(self) -> list[Field]:
        """Every row at full precision; a missing value is None."""

    def bars(self, rows: Ints) -> list[float] | None:
        """The share of a bar to draw beside each row, if the column has bars."""
        return None


class Text(Column):
    """Words or flags. `reading` says how a value reads, where that is not as it is stored."""

    def __init__(self, heading: str, values: Iterable[Word], reading: dict[Word, str] | None = None) -> None:
        self.values = list(values)
        self.reading: dict[Word, str] = {None: "", True: "yes", False: "no", **(reading or {})}
        super().__init__(heading, len(self.values))

    def texts(self, rows: Ints) -> list[str]:
        return [self.reading.get(value, str(value)) for value in map(self.values.__getitem__, rows.tolist())]

    def fields(self) -> list[Field]:
        return [(self.field, self.values)]


class Prose(Text):
    prose = True


class Labels(Column):
    """The names of some variables or rows. Stored, each index has a field of its own."""

    def __init__(self, heading: str, names: Names, numbers: Ints | None = None) -> None:
        self.names = names
        self.numbers = np.arange(len(names)) if numbers is None else numbers
        super().__init__(heading, len(self.numbers))
        self.field = "name"

    def texts(self, rows: Ints) -> list[str]:
        in_bulk = 10 * len(rows) > len(self.names)
        names = list(self.names) if in_bulk else self.names
        return [names[number] for number in self.numbers[rows].tolist()]

    def fields(self) -> list[Field]:
        names = self.names
        parts: dict[tuple[str, int], np.ndarray] = {}  # by set, and by its turn in `arc[nodes,nodes]`
        for family, start, end in zip(names.families, names.starts, names.starts[1:], strict=False):
            sets = [domain.name or "index" for domain in family.members.domains]
            for at, domain in enumerate(family.members.domains):
                if (key := (sets[at], sets[:at].count(sets[at]))) not in parts:
                    parts[key] = np.full(len(names), None)
                parts[key][start:end] = _members(domain)[family.members.codes[:, at]]
        fields: list[Field] = [(self.field, self.texts(np.arange(self.length)))]
        indices = [(name, part[self.numbers].tolist()) for (name, _), part in parts.items()]
        if indices := [(name, part) for name, part in indices if part.count(None) < len(part)]:
            declared = np.array([family.name for family in names.families], dtype=object)
            fields.append(("family", declared.repeat(np.diff(names.starts))[self.numbers].tolist()))
        return fields + indices


def _members(domain: Domain) -> np.ndarray:
    """Weeks 1 to 12 as numbers, so that they sort; `007` stays text."""
    plain = all(label.isdecimal() and len(label) < 15 and label == str(int(label)) for label in domain.labels)
    return np.array([int(label) for label in domain.labels] if plain else domain.labels, dtype=object)


class Numbers(Column):
    numeric = True

    def __init__(
        self,
        heading: str,
        values: Floats | Sequence[float | None],
        reading: Callable[[float], str] = text.number,
    ) -> None:
        self.values = np.asarray(values, dtype=float)
        self.reading = reading
        super().__init__(heading, len(self.values))

    def texts(self, rows: Ints) -> list[str]:
        return list(map(self.reading, denoised(self.values)[rows].tolist()))

    def fields(self) -> list[Field]:
        return [(self.field, _cells(self.values))]


class Degrees(Numbers):
    def __init__(self, heading: str, values: Floats | Sequence[float | None], *, bars: bool = True) -> None:
        super().__init__(heading, values, text.degree)
        self.with_bars = bars

    def bars(self, rows: Ints) -> list[float] | None:
        return np.nan_to_num(self.values[rows]).clip(0, 1).tolist() if self.with_bars else None


class Intervals(Column):
    """Two ends, such as `400 … 520`. Where they are equal, or one is missing, it reads as a number."""

    numeric = True

    def __init__(
        self,
        heading: str,
        ends: Floats | Sequence[tuple[float, float] | None],
        fields: tuple[str, str],
        joint: str = "…",
    ) -> None:
        pairs = ends if isinstance(ends, np.ndarray) else [pair or (np.nan, np.nan) for pair in ends]
        self.ends = np.asarray(pairs, dtype=float).reshape(-1, 2)
        self.end_fields = fields
        self.joint = f" {joint} "
        super().__init__(heading, len(self.ends))

    def texts(self, rows: Ints) -> list[str]:
        pairs = denoised(self.ends)[rows].tolist()
        return [self.joint.join(filter(None, map(text.number, dict.fromkeys(pair)))) for pair in pairs]

    def fields(self) -> list[Field]:
        return [(field, _cells(end)) for field, end in zip(self.end_fields, self.ends.T, strict=True)]


class FuzzyNumbers(Column):
    """The points of the rows that are `fuzzy`. A triangle reads as three."""

    numeric = True

    def __init__(self, heading: str, points: Floats, fuzzy: Mask, *, crisp_too: bool = False) -> None:
        self.points, self.fuzzy, self.crisp_too = points, fuzzy, crisp_too
        super().__init__(heading, len(points))

    def texts(self, rows: Ints) -> list[str]:
        points = denoised(self.points)[rows]
        texts = list(map(text.number, points[:, 0].tolist())) if self.crisp_too else [""] * len(rows)
        for at in np.flatnonzero(self.fuzzy[rows]):
            a, b, c, d = map(text.number, points[at].tolist())
            texts[at] = f"({a}, {b}, {d})" if b == c else f"({a}, {b}, {c}, {d})"
        return texts

    def fields(self) -> list[Field]:
        crisp = [(self.field, _cells(np.where(self.fuzzy, np.nan, self.points[:, 0])))]
        points = np.where(self.fuzzy, self.points.T, np.nan) if self.fuzzy.any() else ()
        fuzzy = [(f"fuzzy_{letter}", _cells(point)) for letter, point in zip("abcd", points, strict=False)]
        return crisp + fuzzy if self.crisp_too else fuzzy


class Picked(Column):
    """Some rows of another column, which may repeat."""

    def __init__(self, column: Column, rows: Ints) -> None:
        super().__init__(column.heading, len(rows))
        self.column, self.rows = column, rows
        self.numeric, self.prose, self.use = column.numeric, column.prose, column.use

    def texts(self, rows: Ints) -> list[str]:
        return self.column.texts(self.rows[rows])

    def fields(self) -> list[Field]:
        return [(name, [cells[row] for row in self.rows.tolist()]) for name, cells in self.column.fields()]


def _cells(values: Floats) -> Sequence[Cell]:
    cells = (values + 0.0).astype(object)
    cells[np.isnan(values)] = None
    listed: list[Cell] = cells.tolist()
    return listed
