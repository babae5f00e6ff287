"""Values that remember where they were written."""

from __future__ import annotations

import re
from collections.abc import Sequence

from fmolp_cli.base.errors import InvalidInput, Position, invalid

# How a visible character is written, by the style of the scalar. The group is empty for escaped space.
_CHARACTER = {'"': r"\\[ntr ]|\\$|(\\u\w{4}|\\U\w{8}|\\x\w\w|\\.|\S)", "'": r"(''|\S)"}


class SourceText(str):
    """A scalar as written. Nothing is retyped, so `no` stays a name and `010` is ten."""

    __slots__ = ("column", "file", "line", "lines", "style")
    file: str
    lines: Sequence[str]
    line: int | None  # from 0; None in an option
    column: int
    style: str  # YAML's: empty if plain, else the quote or block mark

    @staticmethod
    def placed(
        value: str, file: str, lines: Sequence[str], line: int | None, column: int, style: str = ""
    ) -> SourceText:
        text = SourceText(value)
        text.file, text.lines, text.line, text.column, text.style = file, lines, line, column, style
        return text

    @staticmethod
    def of_option(option: str, value: str) -> SourceText:
        return SourceText.placed(value, option, [value], None, 0)

    def reworded(self, value: str) -> SourceText:
        return SourceText.placed(
            value, self.file, self.lines, self.line, self.column, self.style if value else ""
        )

    def after(self, offset: int) -> SourceText:
        """The rest of an option's text."""
        return SourceText.placed(self[offset:], self.file, self.lines, self.line, self.column + offset)

    @property
    def position(self) -> Position:
        return self._position(self.line or 0, self.column)

    def _position(self, line: int, column: int) -> Position:
        text = self.lines[line] if line < len(self.lines) else None
        return Position(self.file, None if self.line is None else line + 1, column + 1, text)

    def position_of(self, offset: int) -> Position:
        """YAML folds white space, so a character is found by counting the others before it."""
        before = len("".join(self[:offset].split()))
        at_end = not self[offset:].strip()
        first = self.line or 0
        line, start = (first + 1, 0) if self.style in ("|", ">") else (first, self.column + len(self.style))
        characters = re.compile(_CHARACTER.get(self.style, r"(\S)"))
        for number in range(line, len(self.lines)):
            for found in characters.finditer(self.lines[number], start):
                if found[1]:
                    if before == 0 or (before == 1 and at_end):
                        return self._position(number, found.end() if before else found.start())
                    before -= 1
            start = 0
        return self.position

    def wrong(self, message: str, offset: int | None = None) -> InvalidInput:
        return invalid(message, self.position if offset is None else self.position_of(offset))


class Supplied(SourceText):
    """A value that was computed or passed from Python. Its text serves messages, and is never parsed."""

    __slots__ = ("value",)
    value: object

    @staticmethod
    def at(place: SourceText, value: object, text: str) -> Supplied:
        supplied = Supplied(text)
        supplied.file, supplied.lines, supplied.line = place.file, place.lines, place.line
        supplied.column, supplied.style, supplied.value = place.column, '"', value
        return supplied


class Block(dict[SourceText, "Node"]):
    """A YAML mapping."""

    start: SourceText


class Items(list["Node"]):
    """A YAML list."""

    start: SourceText


Node = SourceText | Block | Items


def start_of(node: Node) -> SourceText:
    return node if isinstance(node, SourceText) else node.start


def is_empty(node: Node) -> bool:
    return isinstance(node, SourceText) and not node.style and node in ("", "~", "null")


def block(start: SourceText, entries: dict[SourceText, Node]) -> Block:
    made = Block(entries)
    made.start = start
    return made
