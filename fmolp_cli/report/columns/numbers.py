"""Columns of numbers, degrees, intervals and fuzzy numbers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.report.columns.column import Cell, Column, Field
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.noise import denoised, difference


class Numbers(Column):
    numeric = True

    def __init__(
        self,
        heading: str,
        values: Floats | Sequence[float | None],
        reading: Callable[[float], str] | None = None,
        *,
        signed: bool = False,
        digits: int = text.DIGITS,
    ) -> None:
        """Without a `reading`, the rows shown have grouped thousands and the same number of decimals."""
        self.values = np.asarray(values, dtype=float)
        self.reading, self.signed, self.digits = reading, signed, digits
        super().__init__(heading, len(self.values))

    @property
    def blank(self) -> bool:
        return bool(np.isnan(self.values).all())

    def texts(self, rows: Ints) -> list[str]:
        values = denoised(self.values)[rows]
        write = self.reading or same_decimals(values, self.digits)
        return [
            f"+{write(value)}" if self.signed and value > 0 else write(value) for value in values.tolist()
        ]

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

    @property
    def blank(self) -> bool:
        return bool(np.isnan(self.ends).all())

    def texts(self, rows: Ints) -> list[str]:
        pairs = denoised(self.ends)[rows].tolist()
        return [self.joint.join(filter(None, map(text.grouped, dict.fromkeys(pair)))) for pair in pairs]

    def fields(self) -> list[Field]:
        return [(field, _cells(end)) for field, end in zip(self.end_fields, self.ends.T, strict=True)]


class FuzzyNumbers(Column):
    """The points of the rows that are `fuzzy`. Triangles read as three, unless among `trapezoids`."""

    numeric = True

    def __init__(
        self,
        heading: str,
        points: Floats,
        fuzzy: Mask,
        *,
        crisp_too: bool = False,
        spreads: bool = False,
        trapezoids: bool = False,
        brief: Mask | None = None,
        binary: Mask | None = None,
    ) -> None:
        """Rows that are `brief` get the digits of a headline, and a `binary` gets no decimals."""
        self.points, self.fuzzy, self.crisp_too = points, fuzzy, crisp_too
        self.brief = np.zeros_like(fuzzy) if brief is None else brief
        self.binary = np.zeros_like(fuzzy) if binary is None else binary
        self.spreads, self.trapezoids = spreads, trapezoids
        super().__init__(heading, len(points))

    @property
    def blank(self) -> bool:
        return not (self.crisp_too or self.fuzzy.any())

    def texts(self, rows: Ints) -> list[str]:
        points, fuzzy = denoised(self.points)[rows], self.fuzzy[rows]
        texts = [""] * len(rows)
        if self.crisp_too:
            texts = list(map(same_decimals(points[~fuzzy, 0]), points[:, 0].tolist()))
            for at in np.flatnonzero(self.binary[rows]):
                texts[at] = text.number(points[at, 0])
        trapezoid = self.trapezoids or bool(
            fuzzy.any() and difference(points[fuzzy, 1], points[fuzzy, 2]).any()
        )
        for at in np.flatnonzero(fuzzy):
            shown = text.rounded_alike(points[at].tolist()) if self.brief[rows[at]] else points[at].tolist()
            texts[at] = text.fuzzy(shown, spreads=self.spreads, trapezoid=trapezoid)
        return texts

    def fields(self) -> list[Field]:
        crisp = [(self.field, _cells(np.where(self.fuzzy, np.nan, self.points[:, 0])))]
        points = np.where(self.fuzzy, self.points.T, np.nan) if self.fuzzy.any() else ()
        fuzzy = [(f"fuzzy_{letter}", _cells(point)) for letter, point in zip("abcd", points, strict=False)]
        return crisp + fuzzy if self.crisp_too else fuzzy


def _cells(values: Floats) -> Sequence[Cell]:
    cells = (values + 0.0).astype(object)
    cells[np.isnan(values)] = None
    listed: list[Cell] = cells.tolist()
    return listed
