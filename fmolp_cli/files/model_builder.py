"""Gathering what an MPS or LP file states, and turning it into a `LinearModel`."""

import math
from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, quoted
from fmolp_cli.files.linear_model import IndicatorRow, LinearModel, LinearObjective, ObjectivePriority

INFINITY = 1e20  # solvers write a number of this size or more for a missing limit
NOT_LINEAR = "fmolp solves linear models"


def open_ends(lower: Floats, upper: Floats) -> Ints:
    """Make huge limits infinite, in place. Return where no finite value could meet a limit, or it is NaN."""
    lower[lower <= -INFINITY], upper[upper >= INFINITY] = -math.inf, math.inf
    return np.flatnonzero(~((lower < INFINITY) & (upper > -INFINITY)))


class StatedPriority(NamedTuple):
    """The four numbers that Gurobi and CPLEX give an objective. The highest priority comes first."""

    priority: float = 0.0
    weight: float = 1.0
    absolute_tolerance: float = 0.0
    relative_tolerance: float = 0.0


class StatedObjective(NamedTuple):
    name: str
    coefficients: Floats
    constant: float
    line: int
    priority: StatedPriority | None = None


class FileRows(NamedTuple):
    names: Sequence[str]
    lower: Floats
    upper: Floats
    lines: Ints


class ModelBuilder:
    """Holds the columns, rows and entries read so far. Lines count from 1."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.columns: dict[str, int] = {}
        self.column_lines = array("q")
        self.row_lines = array("q")
        self.entry_rows, self.entry_columns, self.entry_values = array("q"), array("q"), array("d")
        self.lower: dict[int, float] = {}  # only the stated bounds
        self.upper: dict[int, float] = {}
        self.integer: set[int] = set()
        self.binary: set[int] = set()
        self.semicontinuous: set[int] = set()
        self.indicators: list[IndicatorRow] = []
        self.warnings: list[Diagnostic] = []
        self._rebounded: list[int] = []

    def add_column(self, name: str, line: int) -> int:
        self.columns[name] = column = len(self.columns)
        self.column_lines.append(line)
        return column

    def bound(self, column: int, line: int, lower: float | None = None, upper: float | None = None) -> None:
        self.column_lines[column] = line
        for stated, value in ((self.lower, lower), (self.upper, upper)):
            if value is not None and stated.setdefault(column, value) != value:
                stated[column] = value
                self._rebounded.append(column)

    def warn(self, message: str, line: int) -> None:
        self.warnings.append(Diagnostic(message, Position(self.path, line)))

    def warn_of_columns(self, columns: Iterable[int], finding: str) -> None:
        """Give one warning for all the columns, whose names replace `{}` in the finding."""
        if found := sorted(set(columns)):
            names = list(self.columns)
            listed = quoted(names[column] for column in found)
            self.warn(finding.replace("{}", listed), self.column_lines[found[0]])

    def entries(self) -> Matrix:
        return Matrix(*map(np.asarray, (self.entry_rows, self.entry_columns, self.entry_values)))

    def model(
        self, rows: FileRows, matrix: Matrix, objectives: Sequence[StatedObjective], maximize: bool | None
    ) -> LinearModel:
        """Check the whole, and return it. `maximize` is None where the file states no sense."""
        if not self.columns:
            raise invalid("the model has no variables: check that the file is complete", Position(self.path))
        objectives = self._with_weight(objectives)
        names, column_lines = list(self.columns), np.asarray(self.column_lines)
        lower, upper, integer = self._domains()
        self._open_ends(lower, upper, names, column_lines)
        self._open_ends(rows.lower, rows.upper, rows.names, rows.lines)
        for row, column, _ in self.indicators:
            if column in self.semicontinuous or not (
                integer[column] and lower[column] >= 0 and upper[column] <= 1
            ):
                finding = f"`{names[column]}` switches the row `{rows.names[row]}` on, but is not binary"
                raise self._error(f"{finding}: declare it so", rows.lines[row])
        return LinearModel(
            names,
            lower,
            upper,
            integer,
            rows.names,
            rows.lower,
            rows.upper,
            matrix.collected(),
            [self._objective(objective, bool(maximize)) for objective in objectives],
            priorities=self._priorities(objectives),
            semicontinuous=np.array(sorted(self.semicontinuous), dtype=np.intp),
            indicators=self.indicators,
            states_sense=maximize is not None,
            row_lines=rows.lines,
            column_lines=column_lines,
            warnings=self.warnings,
        )

    def _domains(self) -> tuple[Floats, Floats, Mask]:
        """Return each column's bounds, and whether it is an integer."""
        count = len(self.columns)
        lower, upper, integer = np.zeros(count), np.full(count, math.inf), np.zeros(count, dtype=bool)
        lower[list(self.lower)] = list(self.lower.values())
        upper[list(self.upper)] = list(self.upper.values())
        integer[list(self.integer | self.binary)] = True
        self.warn_of_columns(self._rebounded, "a bound of {} is stated twice, and the later counts: keep one")
        self.warn_of_columns(
            (at for at in self.binary if self.lower.get(at, 0) < 0 or self.upper.get(at, 1) > 1),
            "a binary is 0 or 1, even if it is `free` or has wider bounds: delete those of {}",
        )
        binary = list(self.binary)
        lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
        return lower, upper, integer

    def _open_ends(self, lower: Floats, upper: Floats, names: Sequence[str], lines: Ints) -> None:
        for at in open_ends(lower, upper):
            finding = f"`{names[at]}` would have to be infinite, as 1e20 or more counts"
            raise self._error(f"{finding}: correct its limit, or use larger units", lines[at])

    def _with_weight(self, objectives: Sequence[StatedObjective]) -> list[StatedObjective]:
        kept = []
        for objective in objectives:
            if objective.priority and not objective.priority.weight:
                finding = f"the objective `{objective.name}` has the weight 0, so it is not used"
                self.warn(f"{finding}: give it another, or delete it", objective.line)
            else:
                kept.append(objective)
        if not kept:
            raise self._error(
                "every objective has the weight 0: give one of them another", objectives[0].line
            )
        return kept

    def _objective(self, stated: StatedObjective, maximize: bool) -> LinearObjective:
        if not np.abs(np.append(stated.coefficients, stated.constant)).max() < INFINITY:
            raise self._error(
                "the objective has a coefficient of 1e20 or more: use larger units", stated.line
            )
        turned = stated.priority is not None and stated.priority.weight < 0
        return LinearObjective(stated.name, maximize != turned, stated.coefficients, stated.constant)

    def _priorities(self, objectives: Sequence[StatedObjective]) -> list[ObjectivePriority]:
        stated = [(objective.priority, objective) for objective in objectives if objective.priority]
        for numbers, objective in stated:
            if min(numbers[2:]) < 0 or max(map(abs, numbers)) >= INFINITY:
                advice = "its priority and weight must be finite, and AbsTol and RelTol at least 0"
                raise self._error(f"the numbers of `{objective.name}` are wrong: {advice}", objective.line)
        levels = sorted({numbers.priority for numbers, _ in stated}, reverse=True)
        return [
            ObjectivePriority(levels.index(priority) + 1, abs(weight), absolute, relative)
            for (priority, weight, absolute, relative), _ in stated
        ]

    def _error(self, message: str, line: int) -> InvalidInput:
        return invalid(message, Position(self.path, int(line) or None))
