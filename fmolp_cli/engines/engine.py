"""What an engine is told and what it answers. Scaling, checking and retrying are its caller's."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple, Protocol

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix
from fmolp_cli.base.deadline import Deadline


class Program(NamedTuple):
    """Minimise `cost x` with `row_lower <= matrix x <= row_upper` and `lower <= x <= upper`.

    It has at least one row and one column, no crossed bounds, and each matrix entry once.
    """

    cost: Floats
    lower: Floats
    upper: Floats
    integer: Mask
    matrix: Matrix
    row_lower: Floats
    row_upper: Floats

    @property
    def limiting_rows(self) -> Mask:
        return np.isfinite(self.row_lower) | np.isfinite(self.row_upper)


class BasisStatus(IntEnum):
    """Where a column's value, or a row's activity, stands in a basis."""

    LOWER = 0
    BASIC = 1
    UPPER = 2
    ZERO = 3  # free and not basic


class Basis(NamedTuple):
    columns: Ints
    rows: Ints

    @staticmethod
    def at(program: Program, x: Floats, basic_columns: Ints, basic_rows: Ints) -> "Basis":
        """The basis of the vertex `x`: whatever is not basic stands at its nearer bound."""
        activity = program.matrix.times(x, len(program.row_lower))
        return Basis(
            _places(x, program.lower, program.upper, basic_columns),
            _places(activity, program.row_lower, program.row_upper, basic_rows),
        )

    def fits(self, program: Program) -> bool:
        basic = np.count_nonzero(self.columns == BasisStatus.BASIC) + np.count_nonzero(
            self.rows == BasisStatus.BASIC
        )
        return len(self.columns) == len(program.cost) and len(self.rows) == len(program.row_lower) == basic


def _places(values: Floats, lower: Floats, upper: Floats, basic: Ints) -> Ints:
    places = np.zeros(len(values), np.int8)
    places[lower == -np.inf] = BasisStatus.ZERO
    places[upper - values < values - lower] = BasisStatus.UPPER
    places[basic] = BasisStatus.BASIC
    return places


class Request(NamedTuple):
    deadline: Deadline
    gap: float = 0.0
    route: int = 0  # 0 is the fastest way; each later one is another, more careful way
    balancing: bool = False  # a max-min program: many rows share one column, which stalls the simplex method
    basis: Basis | None = None  # of a program like this one; an engine may ignore it
    start: Floats | None = None  # a feasible integer plan; an engine may ignore it
    basis_is_feasible: bool = False  # only costs changed since `basis`, or columns were added

    def basis_for(self, program: Program) -> Basis | None:
        """The basis to start from, if it fits. Later routes start afresh."""
        return self.basis if self.route == 0 and self.basis and self.basis.fits(program) else None


class Outcome(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()  # or infeasible: solvers do not always tell which
    LIMIT = auto()
    FAILED = auto()


class Answer(NamedTuple):
    outcome: Outcome
    x: Floats | None = None  # at a limit, the best integer plan so far, if there is one
    duals: Floats | None = None  # of a continuous optimum: reduced costs are `cost - duals matrix`
    basis: Basis | None = None
    bound: float | None = None  # of an integer program: no plan costs less
    message: str = ""  # why it failed


class Engine(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def routes(self) -> int: ...

    def solve(self, program: Program, request: Request) -> Answer:
        """Return within a second of the deadline, and raise nothing but an interruption.

        Several threads may call this at once.
        """
