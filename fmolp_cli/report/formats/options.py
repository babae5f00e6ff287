"""What a format is told besides the result."""

from typing import NamedTuple


class Options(NamedTuple):
    """What a terminal can show. The file formats hold every row, in UTF-8."""

    all_rows: bool
    width: int | None
    colour: bool
    encoding: str
