"""What only a worksheet's XML tells: its size, and the formulas that were never calculated."""

import re
from collections.abc import Iterator
from io import BytesIO
from itertools import product
from typing import NamedTuple
from xml.etree import ElementTree

from fmolp_cli.base.errors import Position
from fmolp_cli.base.limits import FILE_BYTES

CELL_BYTES = 32  # calamine holds every cell between a sheet's corners, empty or not
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>/]*+>""")
_FORMULA = re.compile(rb"[<:]f[\s>/]")


class Area(NamedTuple):
    """Rows and columns count from 0, and both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int


def area_of(reference: str) -> Area:
    """Read a reference such as `B2:D9` or `B2`."""
    corners = [
        (int(row) - 1, _column_number(name)) for name, row in re.findall(r"([A-Z]+)\$?(\d+)", reference)
    ]
    return Area(*corners[0], *corners[-1])


def cell_count(xml: bytes) -> int:
    """Count the cells from A1 to the last row and column that hold something."""
    cells = (cell.groups() for cell in _FILLED_CELL.finditer(xml))
    columns, last_row = set(), 0
    for name, row in cells:
        columns.add(name)
        last_row = max(last_row, int(row))
    return last_row * max((_column_number(name.decode()) + 1 for name in columns), default=0)


def uncalculated_cells(xml: bytes, zero_is_unknown: bool, at: Position) -> Iterator[tuple[int, int]]:
    """Yield the row and column of each formula without a value, and of each cell that it would fill."""
    if not _FORMULA.search(xml):
        return
    row, awaited = 0, set[tuple[int, int]]()
    for _, element in ElementTree.iterparse(BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        namespace = element.tag.removesuffix("row")
        row, column = int(element.get("r", row + 1)), -1
        for cell in element:
            column = _column_number(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if (formula := cell.find(f"{namespace}f")) is not None:
                awaited.add((row - 1, column))
                if formula.get("t") in ("array", "dataTable") and (reference := formula.get("ref")):
                    top, left, bottom, right = area_of(reference)
                    FILE_BYTES.check((len(awaited) + (bottom + 1) * (right + 1)) * CELL_BYTES, at)
                    awaited.update(product(range(top, bottom + 1), range(left, right + 1)))
            if awaited and _has_value(cell, cell.findtext(f"{namespace}v"), zero_is_unknown):
                awaited.discard((row - 1, column))
        element.clear()
    yield from awaited


def _has_value(cell: ElementTree.Element, value: str | None, zero_is_unknown: bool) -> bool:
    if cell.get("t") == "inlineStr":
        return True
    if value == "":
        return cell.get("t") == "str"
    return value is not None and not (zero_is_unknown and value == "0")


def _column_number(name: str) -> int:
    number = 0
    for letter in name:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
