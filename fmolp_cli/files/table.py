"""A table's entries, whatever they were read from."""

from collections.abc import Collection
from typing import NamedTuple

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.members import Domain, Index

TRUTH_VALUES = {"yes": 1, "y": 1, "true": 1, "x": 1, "no": 0, "n": 0, "false": 0}


def are_flags(words: Collection[str]) -> bool:
    """Tell whether case-folded words say yes and no. Side by side, `x` and `y` name two things."""
    return all(word in TRUTH_VALUES for word in words) and not ("x" in words and "y" in words)


class TextColumn(NamedTuple):
    """Entry i holds the word `words.labels[places[i]]`."""

    words: Domain
    places: Ints


class Table(NamedTuple):
    """A table of text has NaN for its values. One of yes and no has both values and text."""

    members: Index
    values: Floats  # a row for each entry: one point, or four if any entry is fuzzy
    text: TextColumn | None = None
    in_percent: bool = False  # its cells are written with `%`
    source: str = ""  # its file and sheet, for messages
    first_cell: str = ""  # where its first value stands, for messages


class Remarks:
    """What reading has to tell the user, each thing once."""

    def __init__(self) -> None:
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.unread: list[str] = []  # warnings that hold unless the model loops over the table's own keys

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
