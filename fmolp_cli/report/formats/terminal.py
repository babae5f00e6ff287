"""Text for a terminal or a pipe."""

from rich.cells import cell_len

from fmolp_cli.base.errors import listing
from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.document import Document, Listing, Table, Tone
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.screen import Screen
from fmolp_cli.report.formats.text_table import draw_table
from fmolp_cli.results.result import Result

STYLES = {Tone.PLAIN: "", Tone.GOOD: "green", Tone.CAUTION: "yellow", Tone.BAD: "red"}


def render(result: Result, options: Options) -> bytes:
    screen, document = Screen(options), describe(result)
    use = Use.PAGE if options.all_rows else Use.GLANCE
    _document(screen, document, use)
    for part in document.parts:
        screen.write(["", ""])
        _document(screen, part, use)
    return screen.drawn


def _document(screen: Screen, document: Document, use: Use) -> None:
    heading = " · ".join([document.title, *document.context])
    if cell_len(screen.plain(heading)) <= screen.width:
        screen.paragraph(heading, "bold")
    else:
        screen.paragraph(document.title, "bold")
        screen.paragraph(" · ".join(document.context), "dim")
    screen.write([""])
    for place, (text, tone) in enumerate(document.findings):
        screen.paragraph(text, STYLES[tone] if place else f"bold {STYLES[tone]}")
    for block in document.blocks_for(use):
        screen.write([""])
        if isinstance(block, Listing):
            screen.paragraph(block.title, "bold")
            screen.write([f" {screen.plain(printable(line))}".rstrip() for line in block.lines])
        else:
            _table(screen, block, use)
        screen.paragraph(block.note, "dim", indent=1)
    if document.checks or document.notes:
        screen.write([""])
    for text, tone in document.checks:
        screen.paragraph(text, STYLES[tone])
    for note in document.notes:
        screen.paragraph(f"Note: {note}", "dim")


def _table(screen: Screen, table: Table, use: Use) -> None:
    excerpt = None if screen.options.all_rows else table.excerpt
    columns = table.shown(use, excerpt.rows if excerpt else None)
    if not table.plain_to_see:
        screen.paragraph(table.title, "bold")
    if columns and (left_out := draw_table(screen, columns, table.keys)):
        names = listing(column.heading or max(column.texts, key=len).strip() for column in left_out)
        screen.paragraph(f"No room for: {names} (--all shows every column)", "dim", indent=1)
    if excerpt and excerpt.rest:
        screen.paragraph(f"{excerpt.rest} (--all shows them)", "dim", indent=1)
