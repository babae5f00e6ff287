"""A crisp model as MPS, LP and VLP files hold it."""

from collections.abc import Sequence
from typing import NamedTuple

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask, Matrix
from fmolp_cli.base.errors import Diagnostic


class LinearObjective(NamedTuple):
    name: str
    maximize: bool
    coefficients: Floats  # one per column
    constant: float


class ObjectivePriority(NamedTuple):
    """An objective's place in a lexicographic order, and how much of its optimum later ones may take."""

    priority: int  # 1 comes first
    weight: float  # above 0
    absolute_tolerance: float
    relative_tolerance: float  # a share of the optimum


class IndicatorRow(NamedTuple):
    """A row that holds only while a binary column has the given value."""

    row: int
    column: int
    value: bool


class LinearModel(NamedTuple):
    """`row_lower <= matrix x <= row_upper` and `lower <= x <= upper`; an open end is infinite."""

    column_names: Sequence[str]
    lower: Floats
    upper: Floats
    integer: Mask
    row_names: Sequence[str]
    row_lower: Floats
    row_upper: Floats
    matrix: Matrix
    objectives: Sequence[LinearObjective]
    priorities: Sequence[ObjectivePriority] = ()  # one for each objective, or none
    semicontinuous: Ints = NO_INTS  # the columns that may also be 0, outside their bounds
    indicators: Sequence[IndicatorRow] = ()
    states_sense: bool = True  # if not, the objectives are minimised by convention
    sense_warning: Diagnostic | None = None  # due unless the user states the sense
    row_lines: Ints = NO_INTS  # the line of the file that names each row, or 0; empty without a file
    column_lines: Ints = NO_INTS  # the line of each column's last bound, or else of its first entry
    warnings: Sequence[Diagnostic] = ()

    def lines(self) -> dict[str, int]:
        """Return the line that states each row and each bound, by the name that a conflict gives it."""
        columns = list(zip(self.column_names, self.column_lines.tolist(), strict=False))
        lines = {f"{name}.{end}": line for name, line in columns for end in ("min", "max")}
        lines.update(zip(self.row_names, self.row_lines.tolist(), strict=False))
        return {name: line for name, line in lines.items() if line}
