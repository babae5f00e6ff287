"""Where in an MPS file HiGHS's complaints lie, and the mistakes that it reads without any."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fmolp_cli.base.errors import Position, invalid

_SECTIONS = ("NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_FIXED_LINE = re.compile(rb" .. (.{8})  (.{8})  (.{12})   (.{8})  (.*)")  # HiGHS counts bytes
_FIXED_NUMBER = re.compile(r"([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)?")


class _Line(NamedTuple):
    section: str
    number: int
    text: str

    def at(self, path: str, word: str = "") -> Position:
        column = f" {self.text.expandtabs(1)} ".find(f" {word} ") + 1 if word else 1
        return Position(path, self.number, column or 1, self.text)

    def fixed_fields(self) -> list[str] | None:
        """Name, name, number, name and number, if the line keeps the columns of fixed MPS."""
        found = _FIXED_LINE.fullmatch(self.text.encode().ljust(61))
        fields = [field.decode(errors="replace").strip() for field in found.groups()] if found else []
        return fields if fields and all(map(_FIXED_NUMBER.fullmatch, fields[2::2])) else None


def _data_lines(text: str) -> Iterator[_Line]:
    section = ""
    for number, line in enumerate(text.split("\n"), 1):
        if not (words := line.upper().split()) or line.startswith("*"):
            continue
        if words[0] in _SECTIONS and not line[0].isspace():
            section = words[0]
        elif section not in ("OBJSENSE", "ENDATA"):
            yield _Line(section, number, line)


def complaint_position(finding: str, text: str, path: str) -> Position:
    """The last line, in the section that the complaint names, with all the words that it quotes."""
    words = " ".join(map("".join, re.findall(r'"([^"]+)"|\((\S+)\)', finding))).split()
    named = re.search(r"(\w+) section", finding.replace("Variables", "COLUMNS section"))
    section = named[1] if named else "ROWS" if "same name" in finding else None
    position = Position(path)
    for line in _data_lines(text) if words else ():
        if section in (None, line.section) and set(words) <= set(line.text.split()):
            position = line.at(path, words[0])
    return position


def check_fixed_mps(text: str, path: str, warnings: Sequence[str]) -> None:
    """At a line that it does not understand HiGHS turns to fixed columns, and takes any text for a number."""
    lines = [(line, line.fixed_fields()) for line in _data_lines(text)]
    misfits = [line for line, fields in lines if fields is None]
    if len(misfits) > len(lines) / 4:  # free MPS, then
        quoted = {
            found[1].strip() for warning in warnings if (found := re.search(r'Line "(.*)" of', warning))
        }
        line = next((line for line, _ in lines if line.text.strip() in quoted), misfits[0])
        advice = "look for a row that ROWS lacks, a misspelt section, or a space in a name"
        raise invalid(f"`{line.text.strip()[:60]}` is not a line of free MPS: {advice}", line.at(path))
    if misfits:
        advice = "put names in columns 5, 15 and 40, and plain numbers in columns 25 and 50"
        raise invalid(f"this line is neither free nor fixed MPS: {advice}", misfits[0].at(path))
    rows = {fields[0] for line, fields in lines if fields and line.section == "ROWS"}
    for line, fields in lines:
        if fields and line.section in ("COLUMNS", "RHS", "RANGES") and fields[1] != "'MARKER'":
            for row, number in (fields[1:3], fields[3:]):
                if (row or number) and not (row in rows and number):
                    problem = (
                        "has no number: add it" if row in rows else "is not in ROWS: declare or correct it"
                    )
                    raise invalid(f"the row `{row}` {problem}", line.at(path, row))


def check_declared(columns: Sequence[str], text: str, path: str) -> None:
    """HiGHS makes a new column of a misspelt name in BOUNDS, and the bound is lost."""
    unseen = {name.split()[0] for name in columns if name.strip()}
    for line in _data_lines(text) if unseen else ():
        words = line.text.split()
        if line.section == "COLUMNS":
            unseen.discard(words[0])
        elif line.section == "BOUNDS" and (names := unseen.intersection(words[1:3])):
            name = min(names)
            raise invalid(
                f"the column `{name}` is not in COLUMNS: declare or correct it", line.at(path, name)
            )
