"""What an engine is told and what it answers. Scaling, checking and retrying are its caller's."""

from collections.abc import Callable
from enum import Enum, IntEnum, auto
from functools import wraps
from typing import NamedTuple, Protocol, TypeVar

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


class Place(IntEnum):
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
        basic = np.count_nonzero(self.columns == Place.BASIC) + np.count_nonzero(self.rows == Place.BASIC)
        return len(self.columns) == len(program.cost) and len(self.rows) == len(program.row_lower) == basic


def _places(values: Floats, lower: Floats, upper: Floats, basic: Ints) -> Ints:
    places = np.zeros(len(values), np.int8)
    places[lower == -np.inf] = Place.ZERO
    places[upper - values < values - lower] = Place.UPPER
    places[basic] = Place.BASIC
    return places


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
    @property
    def name(self) -> str: ...

    @property
    def routes(self) -> int: ...

    def solve(self, program: Program, request: Request) -> Answer:
        """Return within a second of the deadline, and raise nothing but an interruption.

        Several threads may call this at once.
        """


AnyEngine = TypeVar("AnyEngine", bound=Engine)


def guarded(solve: Callable[[AnyEngine, Program, Request], Answer]) -> Callable[..., Answer]:
    """Keep the promise of `Engine.solve`: whatever goes wrong on the way becomes an answer."""

    @wraps(solve)
    def guarded_solve(engine: AnyEngine, program: Program, request: Request) -> Answer:
        if request.deadline.passed:
            return Answer(Outcome.LIMIT)
        try:
            _check_numbers(program)
            answer = solve(engine, program, request)
            if not all(np.isfinite(part).all() for part in (answer.x, answer.duals) if part is not None):
                raise ValueError("it returned values that are not numbers")
        except Exception as error:
            reason = getattr(error, "strerror", None) or str(error) or type(error).__name__
            return Answer(Outcome.FAILED, message=f"{engine.name} failed: {reason}")
        return answer

    return guarded_solve


def _check_numbers(program: Program) -> None:
    """Solvers accept NaN, and then call some plan optimal."""
    finite = np.isfinite(program.cost).all() and np.isfinite(program.matrix.value).all()
    if not (
        finite and (program.lower <= program.upper).all() and (program.row_lower <= program.row_upper).all()
    ):
        raise ValueError("the model holds an undefined number")
