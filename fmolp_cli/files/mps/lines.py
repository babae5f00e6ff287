"""The lines of an MPS file, split into fields and told apart from the headings of its sections."""

import math
import re
from collections.abc import Callable, Container, Iterator
from itertools import chain

from fmolp_cli.base.errors import InvalidInput, Position, invalid

UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    "CSECTION": "cones",
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)"),
    "GENCONS": "general constraints",
    **dict.fromkeys(("PWLOBJ", "PWLNAM", "PWLCON"), "piecewise linear functions"),
}
SECTIONS = (
    *("NAME", "OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "USERCUTS"),
    *("COLUMNS", "RHS", "RANGES", "BOUNDS", "INDICATORS", "ENDATA"),
)
_SPELLINGS = {"OBJSENS": "OBJSENSE", "OBJSENCE": "OBJSENSE", "OBJ_SENSE": "OBJSENSE"}
_HEADINGS = {name: name for name in (*SECTIONS, *UNSUPPORTED)} | _SPELLINGS
_WITH_ARGUMENT = ("OBJSENSE", "OBJNAME", "LAZYCONS", "QSECTION", "QCMATRIX", "CSECTION")
_BEFORE_ROWS = ("", "NAME", "OBJSENSE", "OBJNAME")
_BLOCK = 2**20  # characters split at a time, so that a large file's lines are never all in memory
_FIXED = r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.*)"
_FIXED_TEXT, _FIXED_BYTES = re.compile(_FIXED), re.compile(_FIXED.encode())


def fixed_fields(line: str) -> list[str]:
    """Split a line by the columns of fixed MPS, where a name may hold spaces. Some writers count bytes."""
    if found := _FIXED_TEXT.fullmatch(line.ljust(61)):
        fields = found.groups()
    elif in_bytes := _FIXED_BYTES.fullmatch(line.encode().ljust(61)):
        fields = tuple(field.decode(errors="replace") for field in in_bytes.groups())
    else:
        return line.split()
    return [name for field in fields if (name := field.strip())]


class MpsLines:
    """Walks through the file once. `number` and `text` are those of the line last given out."""

    def __init__(self, text: str, path: str, split: Callable[[str], list[str]]) -> None:
        self.path, self._split = path, split
        self._lines = enumerate(chain.from_iterable(_blocks(text)), 1)
        self._indents = re.search(r"\n[ \t]+[NLGE][ \t]", text) is not None
        self.number, self.text = 0, ""
        self.section: str | None = ""  # None once the file has ended
        self.arguments: list[str] = []  # the words after the section's heading
        self.comments: list[str] = []  # those above ROWS, where writers leave notes
        self.names: list[Container[str]] = []  # a declared name may start with `$` too

    def records(self) -> Iterator[list[str]]:
        """Yield the fields of each line up to the next heading, which then becomes `section`."""
        split = self._split
        for number, line in self._lines:
            self.number, self.text = number, line
            fields = split(line)
            if len(fields) < 3 or line[0] != " " or "$" in line:
                if line.startswith("*"):
                    if self.section in _BEFORE_ROWS:
                        self.comments.append(line)
                    continue
                if "$" in line:
                    fields = self._without_comment(fields)
                if not fields:
                    continue
            elif self.section not in _BEFORE_ROWS:
                yield fields
                continue
            if heading := self._heading(fields):
                self.section, self.arguments = heading, fields[1:]
                return
            yield fields
        self.section = None

    def _without_comment(self, fields: list[str]) -> list[str]:
        """A `$` starts a comment where a row's name or a further field would stand."""
        first = 0 if fields[0] == "$" or self.text.startswith(" " * 14) else 1
        if self.section in ("ROWS", "LAZYCONS", "USERCUTS", "BOUNDS") and first:
            first = 2
        for at, field in enumerate(fields[first:], first):
            if field.startswith("$") and not any(field in names for names in self.names):
                return fields[:at]
        return fields

    def _heading(self, fields: list[str]) -> str | None:
        """A heading is a keyword alone on its line, or with an argument where no data could be meant."""
        word = fields[0].upper()
        heading, in_column_1 = _HEADINGS.get(word), not self.text[0].isspace()
        if len(fields) == 1:
            if self.section == "OBJNAME" and not self.arguments:
                return None
            unknown = in_column_1 and word.isidentifier() and self.section not in ("", "OBJSENSE")
            return heading or (fields[0] if unknown else None)
        if self.section in _BEFORE_ROWS or (self.section == "ENDATA" and in_column_1):
            return heading
        if in_column_1 and heading in _WITH_ARGUMENT and (self._indents or len(fields) == 2):
            return heading
        return None

    def at(self, field: str = "") -> Position:
        found = re.search(rf"(?<!\S){re.escape(field)}(?!\S)", self.text) if field else None
        return Position(self.path, self.number, found.start() + 1 if found else 1, self.text)

    def error(self, message: str, field: str = "") -> InvalidInput:
        return invalid(message, self.at(field))

    def value(self, field: str) -> float:
        """Read a number, which may be infinite, or have Fortran's exponent as in `1.5D+2`."""
        try:
            value = float(field)
        except ValueError:
            fortran = re.fullmatch(r"([+-]?(?:\d+\.?\d*|\.\d+))[dD]([+-]?\d+)", field)
            value = float(f"{fortran[1]}e{fortran[2]}") if fortran else math.nan
        if math.isnan(value):
            raise self.error(f"`{field}` is not a number: write one such as `-2.5`", field)
        return value


def _blocks(text: str) -> Iterator[list[str]]:
    start = 0
    while (end := text.find("\n", start + _BLOCK)) >= 0:
        yield text[start:end].split("\n")
        start = end + 1
    yield text[start:].split("\n")
