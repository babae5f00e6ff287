"""CSV and its relatives."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import chain, islice

import numpy as np

from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid
from fmolp_cli.files.sheets.sheet import HEAD_ROWS, CellGrid, Sheet, blocks_of, cells_of, column_of

_SEPARATORS = "\t;|,"  # the comma is last, since it also stands in names and numbers
_BRACKETS = re.compile(r'\([^()\n"]*+\)(?!")|\[[^\[\]\n"]*+\](?!")')
_KEPT = "\0"  # stands for a separator that does not separate; no text that was read holds one


def delimited_sheets(text: str, path: str) -> list[Sheet]:
    """Return the text as each separator would split it, the most regular first."""
    text = text if text.endswith("\n") else text + "\n"
    if stated := re.match(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', text, re.IGNORECASE):
        return [Delimited(text[stated.end() :], path, stated[1])]
    start = next(blocks_of(text))
    sheets = [Delimited(text, path, mark) for mark in _SEPARATORS if mark in start or mark == ","]
    return [*sorted(sheets, key=Delimited.regularity, reverse=True)] if len(sheets) > 1 else [*sheets]


class Delimited(Sheet):
    separator: str

    def __init__(self, text: str, path: str, separator: str) -> None:
        self.text = text
        self.path = path
        self.separator = separator

    @property
    def title(self) -> str:
        return f"`{self.path}`"

    def regularity(self) -> int:
        """Count the first rows that have the same number of cells, if that is more than one."""
        return max(Counter(len(row) for row in self.head if len(row) > 1).values(), default=0)

    @cached_property
    def head(self) -> list[list[str]]:
        rows: list[list[str]] = []
        try:
            filled = (
                row
                for _, row in self._rows(map(self._guarded, blocks_of(self.text)), 1)
                if "".join(row).strip()
            )
            rows.extend([self._restored(cell) for cell in row] for row in islice(filled, HEAD_ROWS))
        except InvalidInput:
            pass  # this may be the wrong separator; if not, `grid` raises the same
        return rows

    @cached_property
    def grid(self) -> CellGrid:
        grid = CellGrid.stacked(self._parts(), self.path)
        return grid._replace(columns=[self._restored(column) for column in grid.columns])

    def fault(self, row: int, column: int, heading: str, message: str) -> Diagnostic:
        line = int(self.grid.lines[row])
        text = self._line(line)
        mark = re.escape(self.separator)
        before = re.match(rf'(?:(?: *"(?:[^"]|"")*+")?+[^{mark}]*+{mark}){{{column}}} *', self._guarded(text))
        place = self.cell_name(row, column, heading)
        caret = (before.end() if before else len(text)) + 1
        return Diagnostic(f"{place}: {message}", Position(self.path, line, caret, text))

    def _line(self, line: int) -> str:
        for block in blocks_of(self.text):
            if line <= (count := block.count("\n")):
                return cells_of(block)[line - 1]
            line -= count
        return ""

    def _guarded(self, text: str) -> str:
        """Keep `tri(1,2,3)` and `ship[a,b]` in one cell, though they were typed without quotes."""
        if "(" not in text and "[" not in text:
            return text
        return _BRACKETS.sub(lambda inside: inside[0].replace(self.separator, _KEPT), text)

    def _restored(self, text: str) -> str:
        return text.replace(_KEPT, self.separator)

    def _parts(self) -> Iterator[CellGrid]:
        line, blocks = 1, map(self._guarded, blocks_of(self.text))
        for block in blocks:
            unquoted = self._unquoted(block)
            if part := unquoted and self._split_in_bulk(unquoted, line):
                yield part
            else:
                # A quoted cell may run on into the next block.
                rows = self._rows(chain([block], () if unquoted else blocks), line)
                while batch := list(islice(rows, 500)):
                    lines, cells = zip(*batch, strict=True)
                    yield CellGrid.of(cells, lines, self.path)
            line += block.count("\n")

    def _unquoted(self, block: str) -> str | None:
        """Return the block without its quotes, if each pair of them simply encloses a cell of one line."""
        if '"' not in block:
            return block
        pieces = block.split('"')
        inside = '"'.join(pieces[1::2])
        outside = '"'.join(pieces[::2]).replace("\n", self.separator)
        opening = outside.count(f'{self.separator}"') + outside.startswith('"')
        if "\n" in inside or not opening == outside.count(f'"{self.separator}') == len(pieces) // 2:
            return None
        pieces[1::2] = inside.replace(self.separator, _KEPT).split('"')
        return "".join(pieces)

    def _split_in_bulk(self, block: str, line: int) -> CellGrid | None:
        """Return the block's cells, if no row is blank and all have the same number of them."""
        mark = self.separator
        if re.search(rf"\n[\s{re.escape(mark)}]*?\n", "\n" + block):
            return None
        rows, width = block.count("\n"), block.count(mark, 0, block.index("\n")) + 1
        cells = block.replace("\n", f"{mark}\n{mark}").split(mark)
        cells.pop()
        if cells[width :: width + 1] != ["\n"] * rows:
            return None
        columns = [column_of(cells[at :: width + 1]) for at in range(width)]
        return CellGrid(columns, np.arange(line, line + rows), np.full(rows, width))

    def _rows(self, blocks: Iterator[str], line: int) -> Iterator[tuple[int, list[str]]]:
        """Yield each row with the line it starts on."""
        taken: list[str] = []

        def lines() -> Iterator[str]:
            for text in chain(chain.from_iterable(map(cells_of, blocks)), [""]):
                taken.append(text + "\n")
                yield taken[-1]

        reader = partial(csv.reader, delimiter=self.separator, skipinitialspace=True)
        try:
            for row in reader(lines()):
                if len(taken) > 1:  # a stray quote would swallow rows, so these must be quoted properly
                    row = [cell.replace("\n", " ") for cell in next(reader(taken, strict=True))]
                yield line, row
                line += len(taken)
                taken.clear()
        except csv.Error:
            raise invalid(
                f'row {line}: a cell never ends: close its quote, and write "" for a quote inside a cell',
                Position(self.path, line),
            ) from None
