"""Plain text for a terminal or a pipe."""

from collections.abc import Iterator

from fmolp_cli.report import Options
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Table, Tone
from fmolp_cli.report.formats.screen import BOLD, DIM, Screen, cells
from fmolp_cli.report.formats.text_table import text_table
from fmolp_cli.results.result import Result

TONES = {Tone.PLAIN: "", Tone.GOOD: "32", Tone.CAUTION: "33", Tone.BAD: "31"}


def render(result: Result, options: Options) -> bytes:
    lines = Terminal(options).document(describe(result))
    return "".join(f"{line}\n" for line in lines).encode(options.encoding)


class Terminal(Screen):
    @property
    def use(self) -> Use:
        return Use.PAGE if self.options.all_rows else Use.GLANCE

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
            yield from text_table(self, columns, table.keys)
        if excerpt and excerpt.rest:
            yield from self.paragraph(f"{excerpt.rest} (--all shows them)", DIM, indent=" ")
        yield from self.paragraph(table.note, DIM, indent=" ")
