"""xlsx workbooks. Calamine reads the values; what it passes over in silence is found in the XML."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, suggestion
from fmolp_cli.base.limits import FILE_BYTES
from fmolp_cli.files.sheets.sheet import HEAD_ROWS, UNCALCULATED, CellGrid, Sheet, cells_of, spelled, tidied
from fmolp_cli.files.sheets.sheet_xml import CELL_BYTES, area_of, cell_count, letters, uncalculated_cells

_ERROR_CELL = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(["'])""")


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
        """Return the sheet or Excel table of that name, or all visible sheets, each after its tables."""
        if name is None:
            names = self.visible
        elif name in self.worksheets:
            names = [name]
        else:
            names = [
                known for known in self.worksheets if tidied(known).casefold() == tidied(name).casefold()
            ]
        if not names:
            tables = (table for sheet in self.worksheets.values() for table in sheet.tables)
            if named := [table for table in tables if table.table_name.casefold() == (name or "").casefold()]:
                return [*named]
            problem = "has no visible sheet" if name is None else f"has no sheet `{name}`"
            advice = suggestion(name or "", self.worksheets)
            raise invalid(f"`{self.path}` {problem}: {advice}", asked_at or Position(self.path))
        return [part for name in names for part in (*self.worksheets[name].tables, self.worksheets[name])]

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
        """Copy the archive without compression, so that nothing can grow past the size it declares."""
        unpacked = BytesIO()
        with zipfile.ZipFile(BytesIO(data)) as source, zipfile.ZipFile(unpacked, "w") as target:
            parts = {
                part.filename: part for part in source.infolist() if part.filename.endswith(("xml", "rels"))
            }
            FILE_BYTES.check(sum(part.file_size for part in parts.values()), self.at)
            for name, part in parts.items():
                with source.open(part) as content:
                    target.writestr(name.replace("\\", "/"), _errors_as_text(content.read(part.file_size)))
        return unpacked

    @cached_property
    def _contents(self) -> ElementTree.Element:
        return ElementTree.fromstring(self.parts.read("xl/workbook.xml"))

    @property
    def awaits_calculation(self) -> bool:
        """Tell whether a program that cannot calculate saved 0 for each formula, as XlsxWriter does."""
        settings = self._contents.find("{*}calcPr")
        return settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")

    def part_of(self, name: str) -> str:
        """Return the path in the archive of the sheet's XML."""
        sheet = next(sheet for sheet in self._contents.iterfind(".//{*}sheet") if sheet.get("name") == name)
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        return next(target for each, target in self.links("xl/workbook.xml") if each.get("Id") == link)

    def links(self, part: str) -> Iterator[tuple[ElementTree.Element, str]]:
        """Yield each link from a part of the archive, with the path that it leads to."""
        folder, name = posixpath.split(part)
        if (links := f"{folder}/_rels/{name}.rels") in self.parts.namelist():
            for link in ElementTree.fromstring(self.parts.read(links)):
                yield link, posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/")


class Worksheet(Sheet):
    def __init__(self, book: Workbook, name: str) -> None:
        self.book = book
        self.name = name
        self.path = book.path

    @property
    def title(self) -> str:
        return f"sheet `{self.name}` of `{self.path}`"

    @cached_property
    def tables(self) -> list["ExcelTable"]:
        with self.book.reading():
            links = self.book.links(self.book.part_of(self.name))
            parts = [part for link, part in links if link.get("Type", "").endswith("/table")]
            tables = [ElementTree.fromstring(self.book.parts.read(part)) for part in parts]
            headed = [ExcelTable(self, table) for table in tables if table.get("headerRowCount") != "0"]
        return sorted(headed, key=lambda table: table.area)

    @cached_property
    def head(self) -> list[list[str]]:
        columns = (column.split("\n", HEAD_ROWS)[:-1] for column in self.grid.columns)
        return [list(row) for row in zip(*columns, strict=True)]

    @cached_property
    def grid(self) -> CellGrid:
        with self.book.reading():
            xml = self.book.parts.read(self.book.part_of(self.name))
            FILE_BYTES.check(cell_count(xml) * CELL_BYTES, self.book.at)
            sheet = self.book.values.get_sheet_by_name(self.name)
            rows = [list(map(spelled, row)) for row in sheet.to_python(skip_empty_area=False)]
            for row, column in uncalculated_cells(xml, self.book.awaits_calculation, self.book.at):
                rows.extend([] for _ in range(row + 1 - len(rows)))
                rows[row].extend([""] * (column + 1 - len(rows[row])))
                rows[row][column] = UNCALCULATED
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                for cells in rows[top + 1 : bottom + 1]:  # a merged cell holds for each row beside it
                    if any(cells):
                        cells[left : left + 1] = rows[top][left : left + 1]
        return CellGrid.of(rows, range(1, len(rows) + 1), self.path)

    def cell_name(self, row: int, column: int, heading: str) -> str:
        line = int(self.grid.lines[row])
        cell = f"{letters(column)}{line}"
        return f"row {line}, column `{heading}` (cell {cell})" if heading else f"row {line} (cell {cell})"

    def fault(self, row: int, column: int, heading: str, message: str) -> Diagnostic:
        position = Position(self.path, int(self.grid.lines[row]), column + 1)
        return Diagnostic(f"sheet `{self.name}`, {self.cell_name(row, column, heading)}: {message}", position)


class ExcelTable(Worksheet):
    """The part of a worksheet that was formatted as a table. Its cells keep their places."""

    def __init__(self, sheet: Worksheet, table: ElementTree.Element) -> None:
        super().__init__(sheet.book, sheet.name)
        self.sheet, self.table_name = sheet, table.get("displayName", "")
        self.area = area_of(table.attrib["ref"])
        self.has_totals = table.get("totalsRowCount", "0") != "0"

    @cached_property
    def grid(self) -> CellGrid:
        whole, (top, left, bottom, right) = self.sheet.grid, self.area
        columns = [cells_of(text) for text in whole.columns[left : right + 1]]
        start, end = np.searchsorted(whole.lines, [top + 1, bottom + 2 - self.has_totals])
        rows = [
            [""] * left + list(cells)
            for cells in zip(*(column[start:end] for column in columns), strict=True)
        ]
        below = [
            line
            for row, line in enumerate(whole.lines[end:].tolist(), end)
            if line > bottom + 1 and any(column[row] for column in columns)
        ]
        table = f"the Excel table `{self.table_name}` on {self.title}"
        self.notes = [f"the row of totals of {table} is left out"] * self.has_totals
        if below and below[0] == bottom + 2 and not self.has_totals:
            advice = "if it belongs to the table, drag the table's corner down over it"
            self.warnings = [f"row {below[0]} stands just below {table}, and is not read: {advice}"]
        elif below:
            self.notes = [
                *self.notes,
                f"{table} ends in row {bottom + 1}: what is below, from row {below[0]}, is not part of it",
            ]
        return CellGrid.of(rows, whole.lines[start:end].tolist(), self.path)


def _errors_as_text(xml: bytes) -> bytes:
    """Mark error cells as text. Calamine reads them as empty, and refuses a sheet with `#SPILL!`."""
    return _ERROR_CELL.sub(rb"\1str\2", xml) if b't="e"' in xml or b"t='e'" in xml else xml
