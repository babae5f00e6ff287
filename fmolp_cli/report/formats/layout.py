"""What the formats for reading share: lining numbers up, and fitting a wide table to a page."""

from collections.abc import Sequence
from typing import TypeVar

from fmolp_cli.report.document import Shown

T = TypeVar("T")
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


def characters(column: Shown) -> int:
    """About how wide the column is on a page, where prose wraps."""
    longest = max(len(column.heading), *map(len, column.texts))
    return min(longest, 30) if column.prose else longest + 8 * (column.bars is not None)


def panels(columns: Sequence[T], widths: Sequence[int], keys: int, room: int) -> list[list[T]]:
    """The columns in groups that fit in `room`, each led by the key columns. Nothing is cropped."""
    room = max(room - sum(widths[:keys]) - GAP * (keys - 1), room // 2)
    groups: list[list[T]] = [[]]
    used = 0
    for column, width in zip(columns[keys:], widths[keys:], strict=True):
        if groups[-1] and used + GAP + width > room:
            groups.append([])
            used = 0
        groups[-1].append(column)
        used += GAP + width
    return [[*columns[:keys], *group] for group in groups]
