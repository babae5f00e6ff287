"""What the formats for reading share: lining numbers up, and fitting a wide table to a page."""

from collections.abc import Callable, Sequence
from itertools import compress

from fmolp_cli.report.document import Shown

GAP = 3  # characters between columns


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
    return [longest[tail:] for tail in tails]


def _characters(column: Shown) -> int:
    """About how wide the column is on a page, where prose wraps."""
    longest = max(len(column.heading), *map(len, column.texts))
    return min(longest, 30) if column.prose else longest + 8 * (column.bars is not None)


def panels(
    columns: Sequence[Shown], keys: int, room: int, width: Callable[[Shown], int] = _characters
) -> list[list[Shown]]:
    """The columns in groups that fit in `room`, each led by the key columns. Nothing is cropped."""
    room = max(room + GAP - sum(width(key) + GAP for key in columns[:keys]), room // 2)
    groups: list[list[Shown]] = [[]]
    used = 0
    for column in columns[keys:]:
        needed = GAP + width(column)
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
