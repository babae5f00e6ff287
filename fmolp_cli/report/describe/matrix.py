"""A table of numbers that are all of one kind, with a name for each row and each column."""

from collections.abc import Callable, Sequence

from fmolp_cli.base.arrays import Floats
from fmolp_cli.report.columns import Column, Numbers, Text
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.noise import denoised

MATRIX_DIGITS = 4


class _Cells(Numbers):
    mixed = True  # a 0 stands flush right, whether or not its column has decimals


def matrix_columns(
    corner: str,
    down: Sequence[str],
    across: Sequence[str],
    cells: Floats,
    reading: Callable[[float], str] | None = None,
) -> list[Column]:
    """Return the columns of a `Table`. All cells have the same decimals, and NaN is a blank."""
    cells = denoised(cells)
    reading = reading or same_decimals(cells, MATRIX_DIGITS)
    columns = (_Cells(heading, column, reading) for heading, column in zip(across, cells.T, strict=True))
    return [Text(corner, down), *columns]
