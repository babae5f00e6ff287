"""What every column can do, and where it appears."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import Flag, auto
from typing import Self

from fmolp_cli.base.arrays import Ints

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
    mixed = False  # figures of several kinds, whose points need not line up

    def __init__(self, heading: str, length: int) -> None:
        self.heading = heading
        self.field = heading
        self.length = length
        self.use = Use.ALL
        self.optional = False

    @property
    def blank(self) -> bool:
        """Tell whether no row has a value. Only columns of numbers know."""
        return False

    def only(self, use: Use) -> Self:
        self.use = use
        return self

    def if_room(self) -> Self:
        """Let a short report leave the column out, and say so, rather than split the table."""
        self.optional = True
        return self

    def stored_as(self, field: str) -> Self:
        self.field = field
        return self

    @abstractmethod
    def texts(self, rows: Ints) -> list[str]:
        """Return the rows as people read them; a missing value is a blank."""

    @abstractmethod
    def fields(self) -> list[Field]:
        """Return every row at full precision; a missing value is None."""

    def bars(self, rows: Ints) -> list[float] | None:
        """Return the share of a bar to draw beside each row, if the column has bars."""
        return None


class Picked(Column):
    """Some rows of another column, which may repeat."""

    def __init__(self, column: Column, rows: Ints) -> None:
        super().__init__(column.heading, len(rows))
        self.column, self.rows = column, rows
        self.numeric, self.prose, self.use = column.numeric, column.prose, column.use
        self.optional = column.optional

    @property
    def blank(self) -> bool:
        return self.column.blank

    def bars(self, rows: Ints) -> list[float] | None:
        return self.column.bars(self.rows[rows])

    def texts(self, rows: Ints) -> list[str]:
        return self.column.texts(self.rows[rows])

    def fields(self) -> list[Field]:
        return [(name, [cells[row] for row in self.rows.tolist()]) for name, cells in self.column.fields()]
