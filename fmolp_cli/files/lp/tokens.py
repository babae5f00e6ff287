"""The text of an LP file as tokens that know their lines."""

import re
import sys
from bisect import bisect_right
from itertools import islice

from fmolp_cli.base.errors import InvalidInput, Position, invalid

NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
RELATIONS = {"<": "<=", "<=": "<=", "=<": "<=", ">": ">=", ">=": ">=", "=>": ">=", "=": "=", "==": "="}
END_OF_FILE = ""

_LETTER = r"[^\s+\-<>=:*^\[\]]"
_LABEL = r"(?<!\S)(?:\S+:(?!\S)|[^\s:]+\s*:)"
_COMPACT = (
    r"(?i:semi-continuous|semi-integers?|multi-objectives?)|[0-9]+(?:,[0-9]+)+(?:\.[0-9]*)?"
    rf"|{NUMBER.pattern}|{_LETTER}+(?:\[[^\[\]]*\]+{_LETTER}*)*|<?->|[<>=]=|=[<>]|\S"
)
_SPACED = rf"(?:Priority|Weight|AbsTol|RelTol)(?==)|[+=-](?=-?(?:{NUMBER.pattern}|inf|infinity)(?!\S))|\S+"
_SPLITTERS = {
    False: (re.compile(_COMPACT), re.compile(f"{_LABEL}|{_COMPACT}"), re.compile(r"\\")),
    True: (re.compile(_SPACED), re.compile(rf"^\s*\S+\s*:(?!\S)|{_SPACED}"), re.compile(r"(?<!\S)\\")),
}


def compact_tokens(word: str) -> list[str]:
    return _SPLITTERS[False][0].findall(word)


class LpTokens:
    """A cursor over the tokens. A label keeps its colon, and a sign is never part of a number.

    People write `3x+2y<=8`. PuLP and Gurobi put spaces between all tokens instead, and allow nearly any
    character in a name: `spaced` reads their way.
    """

    def __init__(self, text: str, path: str, spaced: bool) -> None:
        self.path, self.spaced = path, spaced
        self._lines = text.split("\n")
        self._starts: list[int] = []  # the first token at or after each line
        self.words: list[str] = []
        for line in self._lines:
            self._starts.append(len(self.words))
            pattern, code = self._splitter(line)
            self.words += map(sys.intern, pattern.findall(code))
        self.count = len(self.words)
        self.words += [END_OF_FILE] * 5  # so that looking ahead needs no check
        self.at = 0

    def _splitter(self, line: str) -> tuple[re.Pattern[str], str]:
        plain, labelled, comment = _SPLITTERS[self.spaced]
        if "\\" in line:
            line = comment.split(line, maxsplit=1)[0]
        return labelled if ":" in line else plain, line

    def peek(self, ahead: int = 0) -> str:
        return self.words[self.at + ahead]

    def take(self) -> str:
        self.at += 1
        return self.words[self.at - 1]

    def line(self, ahead: int = 0) -> int:
        return bisect_right(self._starts, min(self.at + ahead, self.count - 1))

    def starts_line(self, ahead: int = 0) -> bool:
        return self.at + ahead >= self.count or self._starts[self.line(ahead) - 1] == self.at + ahead

    def in_column_1(self, ahead: int = 0) -> bool:
        return self.starts_line(ahead) and not self._lines[self.line(ahead) - 1][:1].isspace()

    def position(self) -> Position:
        if not self.count:
            return Position(self.path)
        line = self.line()
        text = self._lines[line - 1]
        pattern, code = self._splitter(text)
        found = next(islice(pattern.finditer(code), self.at - self._starts[line - 1], None), None)
        return Position(self.path, line, found.start() + 1 if found else len(code.rstrip()) + 1, text)

    def error(self, message: str) -> InvalidInput:
        return invalid(message, self.position())

    def unexpected(self, expected: str) -> InvalidInput:
        word = self.peek().strip()
        if word == END_OF_FILE:
            return self.error(f"the file breaks off where {expected} should come: check that it is complete")
        if re.fullmatch(r"[0-9]+,[0-9,.]+", word):
            return self.error(f"`{word}` is not a number: write a decimal point, and no commas")
        return self.error(f"`{word[:60]}` cannot stand here: write {expected}")
