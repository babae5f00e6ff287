"""What an engine is told and what it answers. Scaling, checking and retrying are its caller's."""

from collections.abc import Callable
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
    ZERO = 3  # It is free, and not basic.


class Basis(NamedTuple):
    columns: Ints
    rows: Ints

    @staticmethod
    def at(program: Program, x: Floats, basic_columns: Ints, basic_rows: Ints) -> "Basis":
        """Return the basis of the vertex `x`: whatever is not basic stands at its nearer bound."""
        activity = program.matrix.times(x, len(program.row_lower))
        return Basis(
            _statuses(x, program.lower, program.upper, basic_columns),
            _statuses(activity, program.row_lower, program.row_upper, basic_rows),
        )

    def fits(self, program: Program) -> bool:
        basic = np.count_nonzero(self.columns == BasisStatus.BASIC) + np.count_nonzero(
            self.rows == BasisStatus.BASIC
        )
        return len(self.columns) == len(program.cost) and len(self.rows) == len(program.row_lower) == basic


def _statuses(values: Floats, lower: Floats, upper: Floats, basic: Ints) -> Ints:
    statuses = np.zeros(len(values), np.int8)
    statuses[lower == -np.inf] = BasisStatus.ZERO
    statuses[upper - values < values - lower] = BasisStatus.UPPER
    statuses[basic] = BasisStatus.BASIC
    return statuses


Report = Callable[
    [float, float | None], None
]  # It takes the best plan's cost, and the bound if there is one.


class Request(NamedTuple):
    """How to solve a program. All but the deadline and the gap are hints, which an engine may ignore."""

    deadline: Deadline
    gap: float = 0.0
    retry: int = (
        0  # The settings numbered 0 are the fastest, 1 leave out presolve, and later ones differ again.
    )
    balancing: bool = False  # Many rows share one column, as in max-min, which stalls the simplex method.
    basis: Basis | None = None  # It comes from a program like this one.
    start: Floats | None = None  # This is a feasible integer plan.
    basis_is_feasible: bool = False  # Only costs changed since `basis`, or columns were added.
    plain_search: bool = False  # The start is good, so the work is the proof, and heuristics only cost time.
    report: Report | None = None  # An integer search calls it as it goes, from any thread.

    def basis_for(self, program: Program) -> Basis | None:
        """Return the basis to start from, if it fits. A retry starts afresh."""
        return self.basis if self.retry == 0 and self.basis and self.basis.fits(program) else None


class Outcome(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()  # or infeasible: solvers do not always tell which
    LIMIT = auto()
    FAILED = auto()


class Answer(NamedTuple):
    outcome: Outcome
    x: Floats | None = None  # At a limit, this is the best integer plan so far, if there is one.
    duals: Floats | None = None  # Reduced costs are `cost - duals matrix`. If infeasible, this is a dual ray.
    basis: Basis | None = None
    bound: float | None = None  # No plan of an integer program costs less.
    message: str = ""  # It says why the engine failed.


class Engine(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def retries(self) -> int:
        """Count the settings that `Request.retry` chooses from."""

    def solve(self, program: Program, request: Request) -> Answer:
        """Return within a second of the deadline, and raise nothing but an interruption.

        Several threads may call this at once.
        """
