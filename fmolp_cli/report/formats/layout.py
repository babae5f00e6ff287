"""What the formats for reading share: lining numbers up, and fitting a wide table to a page."""

from collections.abc import Callable, Sequence
from itertools import compress
from textwrap import fill
from typing import NamedTuple

from fmolp_cli.report.document import Shown

PROSE_WIDTH = 30  # of a column whose text wraps
HEADING_WIDTHS = (30, 24, 20, 16, 13)


def padding(column: Shown) -> list[str]:
    """Return what each number lacks, such as `.00`, for its point to line up when set flush right."""
    parts = {len(text.split()) for text in column.texts if text} if column.numeric else set()
    if parts == {3} and not any("(" in text for text in column.texts):  # pairs, on their middle sign
        ends = [len(text.rpartition(" ")[2]) for text in column.texts]
        widest = max(ends)
        return ["0" * (widest - end) for end in ends]
    if parts != {1} or column.mixed or any("e" in text for text in column.texts):
        return [""] * len(column.texts)
    tails = [len(text) - at if (at := text.find(".")) >= 0 else 0 for text in column.texts]
    longest = ".".ljust(max(tails), "0") if any(tails) else ""
    return [longest[tail:] * (text != "-") for tail, text in zip(tails, column.texts, strict=True)]


class TextLayout(NamedTuple):
    """How much a line holds, in characters."""

    room: int
    gap: int = 3  # between columns
    bar: int = 7  # beside a degree
    measure: Callable[[str], int] = len

    def natural_width(self, column: Shown) -> int:
        """Return the width of the column with no text wrapped, and without its bar."""
        texts = map(str.__add__, column.texts, padding(column))
        return max(map(self.measure, [*column.heading.split("\n"), *texts]))

    def width(self, column: Shown) -> int:
        """Return the least width of the column, with its bar."""
        width = self.natural_width(column)
        if column.prose:
            words = [*column.heading.split("\n"), *" ".join(column.texts).split()]
            return min(width, max(PROSE_WIDTH, *map(self.measure, words)))
        return width + (self.bar + 1 if column.bars is not None and self.bar else 0)

    def spare(self, columns: Sequence[Shown]) -> int:
        return self.room + self.gap - sum(self.width(column) + self.gap for column in columns)

    def fits(self, columns: Sequence[Shown]) -> bool:
        return self.spare(columns) >= 0

    def panels(self, columns: list[Shown], keys: int) -> list[list[Shown]]:
        """Wrap headings, then long names, and only then split the table. Nothing is cropped."""
        if self.fits(wrapped := self.with_wrapped_headings(columns)):
            return [wrapped]
        columns = [column._replace(prose=not column.numeric) for column in columns]
        return self._split(self.with_wrapped_headings(columns), keys)

    def with_wrapped_headings(self, columns: list[Shown]) -> list[Shown]:
        """Break the headings that are wider than their texts into lines, as far as the room needs."""
        wrapped = columns
        for most in HEADING_WIDTHS:
            if self.fits(wrapped):
                break
            wrapped = [self._wrapped(column, most) for column in columns]
        return wrapped

    def _wrapped(self, column: Shown, most: int) -> Shown:
        width = max(most, self.width(column._replace(heading="", bars=None)))
        lines = fill(column.heading, width, break_long_words=False, break_on_hyphens=False)
        return column._replace(heading=lines)

    def _split(self, columns: list[Shown], keys: int) -> list[list[Shown]]:
        """Group the columns so that each group fits, led by the key columns."""
        room = self.spare(columns[:keys])
        groups: list[list[Shown]] = [[]]
        used = 0
        for column in columns[keys:]:
            needed = self.gap + self.width(column)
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
