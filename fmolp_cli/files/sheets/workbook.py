"""xlsx workbooks. Calamine reads the values; what it passes over in silence is found in the XML."""

import datetime
import posixpath
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from io import BytesIO
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, suggestion
from fmolp_cli.base.limits import FILE_BYTES
from fmolp_cli.files.sheets.sheet import HEAD_ROWS, STORED, UNCALCULATED, Grid, Sheet

_CELL_BYTES = 32  # calamine holds every cell between a sheet's corners, empty or not
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>/]*+>""")
_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[\s>/]|t=["']e["']""")


class Workbook:
    def __init__(self, data: bytes, path: str, asked_at: Position | None) -> None:
        self.path = path
        self.at = asked_at or Position(path)
        with self.reading():
            self.parts = zipfile.ZipFile(unpacked := self._unpacked(data))
            if "xl/workbook.xml" not in self.parts.namelist():
                raise invalid(f"`{path}` is not an xlsx workbook: save it as xlsx or CSV", self.at)
            self.values = CalamineWorkbook.from_filelike(BytesIO(unpacked.getvalue()))
            listed = [sheet for sheet in self.values.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.worksheets = {sheet.name: Worksheet(self, sheet.name) for sheet in listed}
        self.visible = [sheet.name for sheet in listed if sheet.visible == SheetVisibleEnum.Visible]

    def sheets(self, name: str | None, asked_at: Position | None) -> list[Sheet]:
        """The sheet of that name, or all that are visible."""
        if name is None:
            names = self.visible
        elif name in self.worksheets:
            names = [name]
        else:
            names = [
                known for known in self.worksheets if _plain(known).casefold() == _plain(name).casefold()
            ]
        if not names:
            problem = "has no visible sheet" if name is None else f"has no sheet `{name}`"
            advice = suggestion(name or "", self.worksheets)
            raise invalid(f"`{self.path}` {problem}: {advice}", asked_at or Position(self.path))
        return [self.worksheets[name] for name in names]

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:  # the zip, XML and Rust readers share no class of error
            damaged = isinstance(error, Exception) or type(error).__name__ == "PanicException"
            if isinstance(error, InvalidInput | MemoryError) or not damaged:
                raise
            advice = "open it in a spreadsheet and save it again"
            raise invalid(f"the workbook `{self.path}` is damaged ({error}): {advice}", self.at) from None

    def _unpacked(self, data: bytes) -> BytesIO:
        """The same archive without compression, so that nothing can grow past the size it declares."""
        unpacked = BytesIO()
        with zipfile.ZipFile(BytesIO(data)) as source, zipfile.ZipFile(unpacked, "w") as target:
            parts = {
                part.filename: part for part in source.infolist() if part.filename.endswith(("xml", "rels"))
            }
            FILE_BYTES.check(sum(part.file_size for part in parts.values()), self.at)
            for name, part in parts.items():
                with source.open(part) as content:
                    target.writestr(name.replace("\\", "/"), content.read(part.file_size))
        return unpacked

    @cached_property
    def _contents(self) -> ElementTree.Element:
        return ElementTree.fromstring(self.parts.read("xl/workbook.xml"))

    @property
    def awaits_calculation(self) -> bool:
        """Programs that cannot calculate save 0 for each formula, and ask the spreadsheet to do it."""
        settings = self._contents.find("{*}calcPr")
        return settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")

    def xml(self, name: str) -> bytes:
        sheet = next(sheet for sheet in self._contents.iterfind(".//{*}sheet") if sheet.get("name") == name)
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        links = ElementTree.fromstring(self.parts.read("xl/_rels/workbook.xml.rels"))
        target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
        return self.parts.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))


class Worksheet(Sheet):
    def __init__(self, book: Workbook, name: str) -> None:
        self.book = book
        self.name = name
        self.path = book.path

    @property
    def title(self) -> str:
        return f"sheet `{self.name}` of `{self.path}`"

    @cached_property
    def head(self) -> list[list[str]]:
        columns = (column.split("\n", HEAD_ROWS)[:-1] for column in self.grid.columns)
        return [list(row) for row in zip(*columns, strict=True)]

    @cached_property
    def grid(self) -> Grid:
        with self.book.reading():
            xml = self.book.xml(self.name)
            FILE_BYTES.check(_area(xml) * _CELL_BYTES, self.book.at)
            sheet = self.book.values.get_sheet_by_name(self.name)
            rows = [list(map(_spelled, row)) for row in sheet.to_python(skip_empty_area=False)]
            for row, column, failure in _failed_formulas(xml, self.book.awaits_calculation):
                rows.extend([] for _ in range(row + 1 - len(rows)))
                rows[row].extend([""] * (column + 1 - len(rows[row])))
                rows[row][column] = failure
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                for cells in rows[top + 1 : bottom + 1]:  # a merged cell holds for each row beside it
                    if any(cells):
                        cells[left : left + 1] = rows[top][left : left + 1]
        return Grid.of(rows, range(1, len(rows) + 1), self.path)

    def fault(self, row: int, column: int, heading: str, message: str) -> Diagnostic:
        line = int(self.grid.lines[row])
        cell = f"{_letters(column)}{line}"
        place = f"row {line}, column `{heading}` (cell {cell})" if heading else f"row {line} (cell {cell})"
        return Diagnostic(f"sheet `{self.name}`, {place}: {message}", Position(self.path, line, column + 1))


def _spelled(value: object) -> str:
    if isinstance(value, str):
        return value and _plain(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float | int):
        return STORED + repr(value).removesuffix(".0")
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return str(value)


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text.replace("\u200b", "").replace("\ufeff", "")).split())


def _area(xml: bytes) -> int:
    """The number of cells from A1 to the last row and column that hold something."""
    cells = (cell.groups() for cell in _FILLED_CELL.finditer(xml))
    columns, last_row = set(), 0
    for letters, row in cells:
        columns.add(letters)
        last_row = max(last_row, int(row))
    return last_row * max((_column_number(letters.decode()) + 1 for letters in columns), default=0)


def _failed_formulas(xml: bytes, zero_is_unknown: bool) -> Iterator[tuple[int, int, str]]:
    """The row, column and spelling of each error and each formula without a value."""
    if not _FORMULA_OR_ERROR.search(xml):
        return
    row = 0
    for _, element in ElementTree.iterparse(BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        namespace = element.tag.removesuffix("row")
        row, column = int(element.get("r", row + 1)), -1
        for cell in element:
            column = _column_number(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            value, kind = cell.findtext(f"{namespace}v"), cell.get("t")
            if kind == "e":
                yield row - 1, column, value or "#N/A"
            elif cell.find(f"{namespace}f") is not None:
                missing = not value and kind not in ("str", "inlineStr")
                if missing or (zero_is_unknown and value == "0"):
                    yield row - 1, column, UNCALCULATED
        element.clear()


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
