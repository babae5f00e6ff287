"""A pandas or Polars frame as a sheet. Neither library is imported, and columns of numbers stay numbers."""

import unicodedata
from collections.abc import Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostic, Position, invalid
from fmolp_cli.files.sheets.sheet import CellGrid, Sheet, column_of, spelled


class FrameSheet(Sheet):
    """Its first row holds the headings. The others are numbered from 0, as the frame's owner counts them."""

    def __init__(self, frame: Any, name: str, at: Position) -> None:
        self.path, self.at = name, at
        self.frame = frame  # kept alive, since its identity is a key
        self.series = _named_series(frame, at)
        self._numbers: dict[int, Floats | None] = {}

    @property
    def title(self) -> str:
        return f"the frame of `{self.path}`"

    @cached_property
    def head(self) -> list[list[str]]:
        return [[_spelled(name) for name, _ in self.series]] if self.series else []

    @cached_property
    def grid(self) -> CellGrid:
        rows = 1 + max((len(series) for _, series in self.series), default=0)
        return CellGrid(_LazyColumns(self), np.arange(rows) - 1, np.full(rows, len(self.series)))

    def numbers(self, column: int) -> Floats | None:
        if column not in self._numbers:
            series = self.series[column][1]
            kind = series.dtype
            numeric = kind.is_numeric() if hasattr(kind, "is_numeric") else kind.kind in "fiu"
            self._numbers[column] = np.append(np.nan, _floats(series)) if numeric else None
        return self._numbers[column]

    def text(self, column: int) -> str:
        series = self.series[column][1]
        cells = series.to_list()
        gaps = series.isna() if hasattr(series, "isna") else series.is_null()
        for row in np.flatnonzero(np.asarray(gaps)).tolist():
            cells[row] = ""
        if set(map(type, cells)) == {str} and (text := column_of(cells)).count("\n") == len(cells):
            return f"{self.head[0][column]}\n{unicodedata.normalize('NFC', text)}"
        return column_of([self.head[0][column], *map(_spelled, cells)])

    def position(self, row: int) -> Position:
        return self.at

    def fault(self, row: int, column: int, heading: str, message: str) -> Diagnostic:
        place = self.cell_name(row, column, heading) if row else f"column `{heading}`"
        return Diagnostic(f"{self.title}, {place}: {message}", self.at)


class _LazyColumns(Sequence[str]):
    """Makes a column's text when it is first asked for."""

    def __init__(self, sheet: FrameSheet) -> None:
        self.sheet = sheet
        self.texts: dict[int, str] = {}

    def __len__(self) -> int:
        return len(self.sheet.series)

    @overload
    def __getitem__(self, column: int) -> str: ...

    @overload
    def __getitem__(self, column: slice) -> Sequence[str]: ...

    def __getitem__(self, column: int | slice) -> str | Sequence[str]:
        if isinstance(column, slice):
            return [self[at] for at in range(len(self))[column]]
        if column not in self.texts:
            self.texts[column] = self.sheet.text(column)
        return self.texts[column]


def _named_series(frame: Any, at: Position) -> list[tuple[object, Any]]:
    """Return the columns with their names. A pandas index comes first, unless it only counts rows."""
    if hasattr(frame, "collect_schema") and not hasattr(frame, "get_columns"):
        frame = frame.collect()
    if hasattr(frame, "get_columns"):
        return [(series.name, series) for series in frame.get_columns()]
    if not (hasattr(frame, "iloc") and hasattr(frame, "index")):
        kind = type(frame).__name__
        raise invalid(f"`file` takes a path, or a pandas or Polars DataFrame, not this `{kind}`", at)
    if not hasattr(frame, "columns"):
        frame = frame.to_frame()
    columns = [(name, frame.iloc[:, place]) for place, name in enumerate(frame.columns)]
    names = {name for name, _ in columns}
    levels = [(name, frame.index.get_level_values(place)) for place, name in enumerate(frame.index.names)]
    counts = levels[0][0] is None and len(levels) == 1 and frame.index.dtype.kind in "iu"
    return [*((name, level) for name, level in levels if not counts and name not in names), *columns]


def _floats(series: Any) -> Floats:
    values = (
        series.to_numpy(dtype=float, na_value=np.nan)
        if hasattr(series, "isna")
        else series.cast(float).to_numpy()
    )
    return np.asarray(values, dtype=float)


def _spelled(value: object) -> str:
    """Spell a cell of a column that is not all numbers. A tuple or an array is a fuzzy number."""
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    if isinstance(value, tuple | list):
        return f"({', '.join(_spelled(part).strip() for part in value)})"
    return "" if value is None or (isinstance(value, float) and np.isnan(value)) else spelled(value)
