"""What an engine is told and what it answers. Scaling, checking and retrying are its caller's."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple, Protocol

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


class Place(IntEnum):
    """Where a column's value, or a row's activity, stands in a basis."""

    LOWER = 0
    BASIC = 1
    UPPER = 2
    ZERO = 3  # free and not basic


class Basis(NamedTuple):
    columns: Ints
    rows: Ints


class Request(NamedTuple):
    deadline: Deadline
    gap: float = 0.0
    route: int = 0  # 0 is the fastest way; each later one is another, more careful way
    balancing: bool = False  # a max-min program: many rows share one column, which stalls the simplex method
    basis: Basis | None = None  # of a program like this one; an engine may ignore it
    start: Floats | None = None  # a feasible integer plan; an engine may ignore it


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
    name: str
    routes: int

    def solve(self, program: Program, request: Request) -> Answer:
        """Return within a second of the deadline, and raise nothing but an interruption.

        Several threads may call this at once.
        """
