"""VLP is the format of Bensolve and other multi-objective LP solvers.

    p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES OBJECTIVE_ENTRIES [cone|dualcone GENERATORS ENTRIES]
    a ROW COLUMN VALUE        o OBJECTIVE COLUMN VALUE        k OBJECTIVE GENERATOR VALUE
    i ROW KIND [BOUNDS]       j COLUMN KIND [BOUNDS]          c COMMENT        e

A row without an `i` line is free, and a column without a `j` line is fixed at 0.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.base.errors import Diagnostic, Diagnostics, InvalidInput, Position, invalid
from fmolp_cli.base.limits import SET_MEMBERS, TERMS
from fmolp_cli.files.linear_model import LinearModel, LinearObjective

_MOST_FAULTS = 20
_PROGRAM = "p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES OBJECTIVE_ENTRIES"
_ENTRIES = {"a": ("row", "column"), "o": ("objective", "column"), "k": ("objective", "generator")}
_BOUNDS = {"f": "", "l": " LOWER", "u": " UPPER", "d": " LOWER UPPER", "s": " VALUE"}

_Entries = dict[tuple[int, int], float]


class _VlpLine(NamedTuple):
    path: str
    number: int
    text: str
    words: list[str]

    def at(self, word: int = 0) -> Position:
        starts = [found.start() for found in re.finditer(r"\S+", self.text)]
        return Position(self.path, self.number, starts[min(word, len(starts) - 1)] + 1, self.text)

    def error(self, message: str, word: int = 0) -> InvalidInput:
        return invalid(message, self.at(word))

    def expect(self, form: str) -> None:
        if len(self.words) != len(form.split()):
            raise self.error(f"write this line as `{form}`", len(form.split()))

    def whole(self, word: int, what: str, least: int = 0, most: float = math.inf) -> int:
        text = self.words[word]
        if not (text.isdecimal() and len(text) < 19 and least <= int(text) <= most):
            span = f"from {least}" if most == math.inf else f"from {least} to {most}, as the `p` line says"
            raise self.error(f"`{text}` is no {what}: write a whole number {span}", word)
        return int(text)

    def value(self, word: int) -> float:
        try:
            value = float(self.words[word])
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.error(f"`{self.words[word]}` is not a finite number: write one such as `-2.5`", word)
        return value


def read_vlp(text: str, path: str) -> LinearModel:
    lines = _lines(text, path)
    program = next(lines, None)
    if program is None or [word.lower() for word in program.words[:2]] != ["p", "vlp"]:
        raise invalid(f"a VLP file starts with `{_PROGRAM}`", program.at() if program else Position(path))
    reader, faults = _VlpReader(program), Diagnostics()
    ended = False
    for line in lines:
        if (ended := line.words[0].lower() in ("e", "end")) or len(faults.found) >= _MOST_FAULTS:
            break
        with faults.collecting():
            reader.read(line)
    faults.raise_any()
    if not ended:
        raise invalid("the file has no last line `e`: check that it is complete", Position(path))
    model = reader.model()
    if late := next(lines, None):
        message = "the lines after `e` are not read: delete them, or move `e` below them"
        return model._replace(warnings=[Diagnostic(message, late.at())])
    return model


def _lines(text: str, path: str) -> Iterator[_VlpLine]:
    for number, line in enumerate(text.split("\n"), 1):
        if (words := line.split()) and words[0][0] not in "cC":
            yield _VlpLine(path, number, line, words)


class _VlpReader:
    def __init__(self, program: _VlpLine) -> None:
        self.program = program
        self.has_cone = len(program.words) > 8 and program.words[8].lower() in ("cone", "dualcone")
        program.expect(f"{_PROGRAM} cone GENERATORS ENTRIES" if self.has_cone else _PROGRAM)
        if program.words[2].lower() not in ("min", "max"):
            raise program.error("write `min` or `max`", 2)
        self.sizes = {
            "row": program.whole(3, "number of rows"),
            "column": program.whole(4, "number of columns", 1),
            "objective": program.whole(6, "number of objectives", 1),
            "generator": program.whole(9, "number of generators") if self.has_cone else 0,
        }
        SET_MEMBERS.check(max(self.sizes.values()), program.at(3))
        TERMS.check(self.sizes["column"] * self.sizes["objective"], program.at(6))
        self.entries: dict[str, _Entries] = {kind: {} for kind in _ENTRIES}
        self.bounds: dict[str, dict[int, tuple[float, float]]] = {"row": {}, "column": {}}
        self.lines: dict[str, Ints] = {what: np.zeros(self.sizes[what], np.intp) for what in self.bounds}

    def read(self, line: _VlpLine) -> None:
        kind = line.words[0].lower()
        if kind in _ENTRIES:
            self._entry(line, kind)
        elif kind in ("i", "j"):
            self._bound(line, "row" if kind == "i" else "column")
        else:
            raise line.error(f"a line cannot start with `{line.words[0]}`: use a, o, i, j, k, c or e")

    def _entry(self, line: _VlpLine, kind: str) -> None:
        first, second = _ENTRIES[kind]
        line.expect(f"{kind} {first.upper()} {second.upper()} VALUE")
        least = 0 if kind == "k" else 1  # generator 0 is a parameter of Bensolve's algorithm
        key = line.whole(1, first, 1, self.sizes[first]), line.whole(2, second, least, self.sizes[second])
        if key in self.entries[kind]:
            raise line.error(f"{first} {key[0]} has an entry for {second} {key[1]} already: keep one of them")
        self.entries[kind][key] = line.value(3)

    def _bound(self, line: _VlpLine, what: str) -> None:
        kind = line.words[2].lower() if len(line.words) > 2 else ""
        if kind not in _BOUNDS:
            raise line.error(
                "write the kind of bound: f (free), l (lower), u (upper), d (both) or s (fixed)", 2
            )
        line.expect(f"{line.words[0]} {what.upper()} {kind}{_BOUNDS[kind]}")
        number = line.whole(1, what, 1, self.sizes[what])
        if number in self.bounds[what]:
            raise line.error(f"{what} {number} has bounds already: keep one line, of kind `d` for two bounds")
        self.lines[what][number - 1] = line.number
        lower = line.value(3) if kind in "lds" else -math.inf
        self.bounds[what][number] = lower, line.value(len(line.words) - 1) if kind in "uds" else math.inf

    def model(self) -> LinearModel:
        self._check_cone()
        rows, columns = self.sizes["row"], self.sizes["column"]
        costs = np.zeros((self.sizes["objective"], columns))
        entries = _matrix(self.entries["o"])
        costs[entries.row, entries.column] = entries.value
        maximize = self.program.words[2].lower() == "max"
        return LinearModel(
            [f"x{number + 1}" for number in range(columns)],
            *self._limits("column", (0.0, 0.0)),
            np.zeros(columns, dtype=bool),
            [f"r{number + 1}" for number in range(rows)],
            *self._limits("row", (-math.inf, math.inf)),
            _matrix(self.entries["a"]).collected(),
            [LinearObjective(f"z{number + 1}", maximize, row, 0.0) for number, row in enumerate(costs)],
            row_lines=self.lines["row"],
            column_lines=self.lines["column"],
        )

    def _limits(self, what: str, default: tuple[float, float]) -> tuple[Floats, Floats]:
        limits = np.full((self.sizes[what], 2), default)
        for number, bounds in self.bounds[what].items():
            limits[number - 1] = bounds
        return limits[:, 0].copy(), limits[:, 1].copy()

    def _check_cone(self) -> None:
        """Generators give the usual order if none has a negative entry and one lies along each axis."""
        cone = _matrix({key: value for key, value in self.entries["k"].items() if key[1] and value})
        on_axis = np.bincount(cone.column)[cone.column] == 1
        standard = (cone.value > 0).all() and len(set(cone.row[on_axis])) == self.sizes["objective"]
        if self.has_cone and not standard:
            advice = "fmolp compares plans objective by objective, so remove the cone and its `k` lines"
            raise self.program.error(f"only the standard ordering cone is supported: {advice}", 8)


def _matrix(entries: _Entries) -> Matrix:
    places = np.array(list(entries), dtype=np.intp).reshape(-1, 2) - 1
    return Matrix(places[:, 0], places[:, 1], np.array(list(entries.values()), dtype=float))
