"""What the formats for reading share: lining numbers up, and fitting a wide table to a page."""

from collections.abc import Callable
from itertools import compress
from textwrap import fill

from fmolp_cli.report.document import Shown

GAP = 3  # characters between columns
PROSE_WIDTH = 30  # of a column whose text wraps
HEADING_WIDTHS = (30, 24, 20, 16, 13)


def padding(column: Shown) -> list[str]:
    """What each number lacks, such as `.00`, for its point to line up when set flush right."""
    parts = [len(text.split()) for text in column.texts if text] if column.numeric else []
    if set(parts) == {3} and not any("(" in text for text in column.texts):  # intervals, on their middle sign
        ends = [len(text.rpartition(" ")[2]) for text in column.texts]
        widest = max(ends)
        return ["0" * (widest - end) for end in ends]
    if set(parts) != {1} or any("e" in text for text in column.texts):
        return [""] * len(column.texts)
    tails = [len(text) - at if (at := text.find(".")) >= 0 else 0 for text in column.texts]
    longest = ".".ljust(max(tails), "0") if any(tails) else ""
    return [longest[tail:] * (text != "-") for tail, text in zip(tails, column.texts, strict=True)]


def _characters(column: Shown) -> int:
    """About how wide the column is on a page, where prose wraps."""
    longest = max(map(len, [*column.heading.split("\n"), *column.texts]))
    return min(longest, PROSE_WIDTH) if column.prose else longest + 8 * (column.bars is not None)


def page_panels(columns: list[Shown], keys: int, room: int) -> list[list[Shown]]:
    """A page wraps headings, and then long names, before it splits a table."""
    if _fits(wrapped := wrapped_to_fit(columns, room), room):
        return [wrapped]
    columns = [column._replace(prose=column.prose or _can_wrap(column)) for column in columns]
    return panels(wrapped_to_fit(columns, room), keys, room)


def _can_wrap(column: Shown) -> bool:
    longest_word = max((len(word) for text in column.texts for word in text.split()), default=0)
    return not column.numeric and longest_word <= PROSE_WIDTH < max(map(len, column.texts))


def _fits(
    columns: list[Shown], room: int, width: Callable[[Shown], int] = _characters, gap: int = GAP
) -> bool:
    return sum(width(column) + gap for column in columns) - gap <= room


def wrapped_to_fit(
    columns: list[Shown], room: int, width: Callable[[Shown], int] = _characters, gap: int = GAP
) -> list[Shown]:
    """With headings that are wider than their texts broken into lines, as far as `room` needs."""
    bare = [width(column._replace(heading="", bars=None)) for column in columns]
    wrapped = columns
    for most in HEADING_WIDTHS:
        if _fits(wrapped, room, width, gap):
            break
        wrapped = [
            column._replace(
                heading=fill(column.heading, max(most, least), break_long_words=False, break_on_hyphens=False)
            )
            for column, least in zip(columns, bare, strict=True)
        ]
    return wrapped


def panels(
    columns: list[Shown], keys: int, room: int, width: Callable[[Shown], int] = _characters, gap: int = GAP
) -> list[list[Shown]]:
    """The columns in groups that fit in `room`, each led by the key columns. Nothing is cropped."""
    room = room + gap - sum(width(key) + gap for key in columns[:keys])
    groups: list[list[Shown]] = [[]]
    used = 0
    for column in columns[keys:]:
        needed = gap + width(column)
        if groups[-1] and used + needed > room:
            groups.append([])
            used = 0
        groups[-1].append(column)
        used += needed
    first, *others = ([*columns[:keys], *group] for group in groups)
    return [first, *(_without_blank_rows(panel, keys) for panel in others)]


def _without_blank_rows(panel: list[Shown], keys: int) -> list[Shown]:
    kept = [
        bool("".join(row).strip()) for row in zip(*(column.texts for column in panel[keys:]), strict=True)
    ]
    return [
        column._replace(
            texts=list(compress(column.texts, kept)), bars=column.bars and list(compress(column.bars, kept))
        )
        for column in panel
    ]
