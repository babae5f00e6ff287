"""Plain text for a terminal or a pipe.

Columns are padded here and not by rich, whose tables crop numbers and take seconds for 5,000 rows.
"""

from collections.abc import Iterator
from textwrap import wrap

from fmolp_cli.report import Options
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Shown, Table, Tone
from fmolp_cli.report.formats.layout import GAP, padding, panels
from fmolp_cli.report.text import printable
from fmolp_cli.results.result import Result

PIPE_WIDTH = 80
LONGEST_LINE_OF_PROSE = 100
BAR_WIDTHS = (10, 5)  # the widest that lets the table fit
EIGHTHS = " ▏▎▍▌▋▊▉"
PLAIN = {"·": "|", "→": "->", "↑": "max", "↓": "min", "≤": "<=", "≥": ">=", "≈": "~", "↔": "in", "…": ".."}
PLAIN |= {"∞": "inf", "█": "#", "◀": "<"}

BOLD, DIM, CYAN = "1", "2", "36"
TONES = {Tone.PLAIN: "", Tone.GOOD: "32", Tone.CAUTION: "33", Tone.BAD: "31"}


def render(result: Result, options: Options) -> bytes:
    lines = Terminal(options).document(describe(result))
    return "".join(f"{line}\n" for line in lines).encode(options.encoding)


def cells(text: str) -> int:
    """The text's width on screen. Latin letters and the report's own signs need no look-up."""
    if text.isascii() or all(sign < "\u0300" or sign in PLAIN for sign in text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


class Terminal:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.width = max(options.width or PIPE_WIDTH, 20)
        self.use = Use.PAGE if options.all_rows else Use.GLANCE

    def document(self, document: Document) -> Iterator[str]:
        heading = " · ".join([document.title, *document.context])
        if cells(self.plain(heading)) <= self.width:
            yield from self.paragraph(heading, BOLD)
        else:
            yield from self.paragraph(document.title, BOLD)
            yield from self.paragraph(" · ".join(document.context), DIM)
        yield ""
        for place, (text, tone) in enumerate(document.findings):
            yield from self.paragraph(text, TONES[tone], "" if place else BOLD)
        for table in document.tables_for(self.use):
            yield from self.table(table)
        if document.checks or document.notes:
            yield ""
        for text, tone in document.checks:
            yield from self.paragraph(text, TONES[tone])
        for note in document.notes:
            yield from self.paragraph(f"Note: {note}", DIM)

    def table(self, table: Table) -> Iterator[str]:
        excerpt = None if self.options.all_rows else table.excerpt
        columns = table.shown(self.use, excerpt.rows if excerpt else None)
        yield ""
        if not table.plain_to_see or not columns:
            yield from self.paragraph(table.title, BOLD)
        if columns:
            yield from self.grid(columns, table.keys)
        if excerpt and excerpt.rest:
            yield from self.paragraph(f"{excerpt.rest} (--all shows them)", DIM, indent=" ")
        yield from self.paragraph(table.note, DIM, indent=" ")

    def grid(self, columns: list[Shown], keys: int) -> Iterator[str]:
        """To fit: drop optional columns, put prose under its row, shrink bars, start a further panel."""
        padded = list(map(self.padded, columns))
        bars = sum(column.bars is not None for column in columns)
        if self.spare(padded) < bars * (BAR_WIDTHS[0] + 1) and not self.options.all_rows:
            padded = [column for column in padded if not column.optional]
        remarks = [column for column in columns if column.prose and self.spare(padded) < 0]
        padded = [column for column in padded if not (remarks and column.prose)]
        if bar_width := next((width for width in BAR_WIDTHS if bars * (width + 1) <= self.spare(padded)), 0):
            padded = [self.with_bars(column, bar_width) for column in padded]
        for place, panel in enumerate(
            panels(padded, keys, self.width - 1, lambda column: cells(column.heading))
        ):
            rows = zip(*([column.heading, *column.texts] for column in panel), strict=True)
            heading, *lines = (f" {(' ' * GAP).join(row)}".rstrip() for row in rows)
            if place:
                yield ""
            yield self.styled(heading, DIM)
            for row, line in enumerate(lines):
                yield line
                for remark in () if place else remarks:
                    yield from self.paragraph(remark.texts[row], DIM, indent="   ")

    def spare(self, padded: list[Shown]) -> int:
        return self.width - 1 + GAP - sum(cells(column.heading) + GAP for column in padded)

    def padded(self, column: Shown) -> Shown:
        """With its heading and all its texts equally wide."""
        lined_up = zip(column.texts, padding(column), strict=True)
        texts = [self.plain(column.heading), *(self.plain(text) + " " * len(pad) for text, pad in lined_up)]
        sizes = list(map(cells, texts))
        width = max(sizes)
        justify = str.rjust if column.numeric else str.ljust
        heading, *texts = (
            justify(text, width + len(text) - size) for text, size in zip(texts, sizes, strict=True)
        )
        return column._replace(heading=heading, texts=texts)

    def with_bars(self, column: Shown, width: int) -> Shown:
        if column.bars is None:
            return column
        texts = [
            f"{text} {self.bar(share, width)}" for text, share in zip(column.texts, column.bars, strict=True)
        ]
        return column._replace(heading=column.heading + " " * (width + 1), texts=texts)

    def bar(self, share: float, width: int) -> str:
        whole, part = divmod(int(share * width * 8 + 1e-4), 8)
        bar = self.plain("█") * whole + (EIGHTHS[part] if part and self.encodes(EIGHTHS) else "")
        return self.styled(bar, CYAN) + " " * (width - len(bar))

    def paragraph(self, text: str, *styles: str, indent: str = "") -> Iterator[str]:
        text = self.plain(printable(text))
        room = min(self.width, LONGEST_LINE_OF_PROSE) - len(indent)
        room = room * len(text) // max(cells(text), len(text), 1) or 1  # wide characters take two cells
        for line in wrap(text, room, break_long_words=False, break_on_hyphens=False):
            yield indent + self.styled(line, *styles)

    def styled(self, text: str, *styles: str) -> str:
        codes = ";".join(filter(None, styles))
        return f"\x1b[{codes}m{text}\x1b[0m" if self.options.colour and codes and text else text

    def plain(self, text: str) -> str:
        """The text in characters that the terminal has."""
        if text.isascii() or self.encodes(text):
            return text
        text = "".join(sign if self.encodes(sign) else PLAIN.get(sign, sign) for sign in text)
        return text.encode(self.options.encoding, "backslashreplace").decode(self.options.encoding)

    def encodes(self, text: str) -> bool:
        try:
            text.encode(self.options.encoding)
        except UnicodeEncodeError:
            return False
        return True
