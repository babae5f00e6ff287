"""What every engine does around its solver."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import numpy as np

from fmolp_cli.engines.engine import Answer, Engine, Outcome, Program, Request

AnyEngine = TypeVar("AnyEngine", bound=Engine)


def guarded(solve: Callable[[AnyEngine, Program, Request], Answer]) -> Callable[..., Answer]:
    """Keep the promise of `Engine.solve`: whatever goes wrong on the way becomes an answer."""

    @wraps(solve)
    def guarded_solve(engine: AnyEngine, program: Program, request: Request) -> Answer:
        if request.deadline.passed:
            return Answer(Outcome.LIMIT)
        try:
            _check_numbers(program)
            if _has_runaway_column(program):
                return Answer(Outcome.UNBOUNDED)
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


def _has_runaway_column(program: Program) -> bool:
    """Look for a column that gains for ever and meets no limit. CBC calls that infeasible, or optimal."""
    endless = np.isinf(np.where(program.cost > 0, program.lower, program.upper)) & (program.cost != 0)
    if endless.any():
        endless[program.matrix.column[program.limiting_rows[program.matrix.row]]] = False
    return bool(endless.any())
