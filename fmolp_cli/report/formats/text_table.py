"""A table as lines that fit a terminal.

Columns are padded here and not by rich, whose tables crop numbers and take seconds for 5,000 rows.
"""

from collections.abc import Iterator, Sequence

from fmolp_cli.report.document import Shown
from fmolp_cli.report.formats.layout import GAP, padding, panels, wrapped_to_fit
from fmolp_cli.report.formats.screen import DIM, Screen, cells

BAR_WIDTHS = (10, 5)  # the widest that lets the table fit
TIGHT_GAP = 2
INDENT = "   "  # of what stands under its row


def text_table(screen: Screen, shown: Sequence[Shown], keys: int) -> Iterator[str]:
    """To fit: drop optional columns, put prose under its row, shrink bars and gaps, wrap headings, and
    then put long names on lines of their own, or else start a further panel."""
    room = screen.width - 1
    columns = [_lined_up(screen, column) for column in shown]
    if _span(columns, GAP, BAR_WIDTHS[0]) > room and not screen.options.all_rows:
        columns = [column for column in columns if not column.optional]
    remarks = [column for column in columns if column.prose and _span(columns, TIGHT_GAP) > room]
    columns = [column for column in columns if not (remarks and column.prose)]
    gap = GAP if _span(columns, GAP) <= room else TIGHT_GAP
    groups = panels(wrapped_to_fit(columns, room, _width, gap), keys, room, _width, gap)
    if len(groups) > 1 and sum(cells(key.texts[0]) for key in columns[:keys]) > room / 2:
        beneath = wrapped_to_fit(columns[keys:], room - len(INDENT), _width)
        if _span(beneath, GAP) <= room - len(INDENT):
            yield from _stacked(screen, shown[:keys], beneath, remarks)
            return
    for place, panel in enumerate(groups):
        headings, rows = _lines(screen, panel, gap, room, " ")
        yield from [""] * bool(place) + headings
        for row, line in enumerate(rows):
            yield line
            yield from _remarks(screen, () if place else remarks, row)


def _stacked(
    screen: Screen, keys: Sequence[Shown], columns: Sequence[Shown], remarks: Sequence[Shown]
) -> Iterator[str]:
    """Each row's name, and its figures under it, flush right so that the eye can run down either."""
    room = screen.width - 1 - len(INDENT)
    indent = screen.width - _span(columns, GAP, _bar_width(columns, GAP, room))
    headings, rows = _lines(screen, columns, GAP, room, " " * indent)
    yield from screen.paragraph("  ".join(key.heading for key in keys), DIM, indent=" ")
    yield from headings
    for row, line in enumerate(rows):
        yield from screen.paragraph("  ".join(key.texts[row] for key in keys), indent=" ")
        yield from filter(None, [line])
        yield from _remarks(screen, remarks, row)


def _remarks(screen: Screen, remarks: Sequence[Shown], row: int) -> Iterator[str]:
    for remark in remarks:
        yield from screen.paragraph(remark.texts[row], DIM, indent=INDENT)


def _lines(
    screen: Screen, columns: Sequence[Shown], gap: int, room: int, indent: str
) -> tuple[list[str], list[str]]:
    """The lines of the headings, and a line for each row."""
    bar = _bar_width(columns, gap, room)
    height = max(column.heading.count("\n") + 1 for column in columns)
    blocks = (_block(screen, column, height, bar) for column in columns)
    lines = [(indent + (" " * gap).join(row)).rstrip() for row in zip(*blocks, strict=True)]
    return [screen.styled(line, DIM) for line in lines[:height]], lines[height:]


def _bar_width(columns: Sequence[Shown], gap: int, room: int) -> int:
    return next((width for width in BAR_WIDTHS if _span(columns, gap, width) <= room), 0)


def _block(screen: Screen, column: Shown, height: int, bar: int) -> list[str]:
    """A heading of `height` lines and the texts, all equally wide."""
    heading = column.heading.split("\n")
    lines = _justified([""] * (height - len(heading)) + heading + column.texts, column.numeric)
    if not bar or column.bars is None:
        return lines
    bars = [" " * bar] * height + [screen.bar(share, bar) for share in column.bars]
    return [f"{line} {beside}" for line, beside in zip(lines, bars, strict=True)]


def _lined_up(screen: Screen, column: Shown) -> Shown:
    """In the terminal's characters, with all its texts equally wide."""
    texts = [
        screen.plain(text) + " " * len(pad) for text, pad in zip(column.texts, padding(column), strict=True)
    ]
    return column._replace(heading=screen.plain(column.heading), texts=_justified(texts, column.numeric))


def _justified(texts: list[str], right: bool) -> list[str]:
    sizes = list(map(cells, texts))
    width, justify = max(sizes), str.rjust if right else str.ljust
    return [justify(text, width + len(text) - size) for text, size in zip(texts, sizes, strict=True)]


def _width(column: Shown) -> int:
    return max(map(cells, [column.texts[0], *column.heading.split("\n")]))


def _span(columns: Sequence[Shown], gap: int, bar: int = 0) -> int:
    bars = sum(column.bars is not None for column in columns) * (bar + 1) if bar else 0
    return sum(_width(column) + gap for column in columns) - gap + bars
