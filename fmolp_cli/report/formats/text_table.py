"""A table that fits a terminal, drawn by rich."""

from rich.cells import cell_len
from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from fmolp_cli.report.document import Shown
from fmolp_cli.report.formats.layout import TextLayout, padding
from fmolp_cli.report.formats.screen import Screen

GAPS_AND_BARS = (3, 10), (3, 5), (2, 5), (2, 0)  # the first that lets the table fit is taken
MOST_DRAWN_ROWS = 2000  # rich takes about a second for so many, so more are dumped


def draw_table(screen: Screen, shown: list[Shown], keys: int) -> list[Shown]:
    """Draw the columns, in several panels if need be. Return the optional ones that found no room."""
    columns = [_in_plain_signs(screen, column) for column in shown]
    layouts = [TextLayout(screen.width - 1, gap, bar, cell_len) for gap, bar in GAPS_AND_BARS]
    left_out: list[Shown] = []
    if not screen.options.all_rows and not layouts[-1].fits(layouts[-1].with_wrapped_headings(columns)):
        left_out = [column for column in columns if column.optional]
        columns = [column for column in columns if not column.optional]
    for place, panel in enumerate(layouts[-1].panels(columns, keys)):
        if place:
            screen.write([""])
        layout = next((layout for layout in layouts if layout.fits(panel)), layouts[-1])
        if len(panel[0].texts) > MOST_DRAWN_ROWS:
            screen.write(_dumped(panel, layout))
        else:
            screen.draw(*_rich_table(screen, panel, layout), indent=1)
    return left_out


def _in_plain_signs(screen: Screen, column: Shown) -> Shown:
    return column._replace(heading=screen.plain(column.heading), texts=list(map(screen.plain, column.texts)))


def _rich_table(screen: Screen, columns: list[Shown], layout: TextLayout) -> tuple[Table, int]:
    """Return the table and its width. Each column's width is given, or rich would crop numbers to fit."""
    table = Table(box=None, padding=0, header_style="dim", show_header=any(each.heading for each in columns))
    spare = max(layout.spare(columns), 0)
    cells: list[list[RenderableType]] = []
    for place, column in enumerate(columns):
        width = layout.width(column._replace(bars=None))
        if column.prose:
            more = min(spare, layout.natural_width(column) - width)
            width, spare = width + more, spare - more
        gap = layout.gap if place else 0
        table.add_column(
            _cell(column.heading, gap), justify="right" if column.numeric else "left", width=gap + width
        )
        cells.append(
            [_cell(text, gap, len(pad)) for text, pad in zip(column.texts, padding(column), strict=True)]
        )
        if column.bars is not None and layout.bar:
            table.add_column(width=layout.bar + 1)
            cells.append([Padding(screen.bar(share, layout.bar), (0, 0, 0, 1)) for share in column.bars])
    for row in zip(*cells, strict=True):
        table.add_row(*row)
    return table, sum(column.width or 0 for column in table.columns)


def _cell(text: str, before: int, after: int = 0) -> Padding:
    return Padding(Text(text), (0, after, 0, before))


def _dumped(columns: list[Shown], layout: TextLayout) -> list[str]:
    """Lay a very long table out directly, without bars or wrapping."""
    blocks = []
    for column in columns:
        numbers = (text + " " * len(pad) for text, pad in zip(column.texts, padding(column), strict=True))
        texts = [column.heading.replace("\n", " "), *numbers]
        sizes = [len(text) if text.isascii() else cell_len(text) for text in texts]
        width, justify = max(sizes), str.rjust if column.numeric else str.ljust
        blocks.append(
            [justify(text, width + len(text) - size) for text, size in zip(texts, sizes, strict=True)]
        )
    return [f" {(' ' * layout.gap).join(row)}".rstrip() for row in zip(*blocks, strict=True)]
