"""What earlier solves of similar programs leave behind, for sweeps and other series."""

import os
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Outcome, Program
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.presolve import Presolved

_SMALL_BASIS = 99  # From 100 on LAPACK starts threads, which crawl on a busy machine.
_LARGE_BASIS = 400  # On one thread, a basis up to this size takes less time than starting a process.


class WarmStart(NamedTuple):
    presolved: Presolved
    optimum: Optimum  # It is of the presolved program.
    basis: Basis | None

    def fits(self, presolved: Presolved) -> bool:
        return np.array_equal(self.presolved.columns, presolved.columns) and np.array_equal(
            self.presolved.rows, presolved.rows
        )

    def is_of(self, program: Program) -> bool:
        ours, theirs = ([*one[:4], *one.matrix, *one[5:]] for one in (self.presolved.program, program))
        return all(a is b or np.array_equal(a, b) for a, b in zip(ours, theirs, strict=True))


def _resting(statuses: Ints, low: Floats, high: Floats) -> Floats:
    values = np.where(statuses == BasisStatus.UPPER, high, low)
    values = np.where(np.isfinite(values), values, np.where(statuses == BasisStatus.UPPER, low, high))
    return np.where(np.isfinite(values) & (statuses != BasisStatus.BASIC), values, 0.0)


def at_basis(program: Program, basis: Basis, *, saves_a_process: bool = False) -> Answer | None:
    """Compute a basis's vertex and duals. Where they pass the certificate, no solver needs to start."""
    basic, tight = basis.columns == BasisStatus.BASIC, basis.rows != BasisStatus.BASIC
    large = saves_a_process and os.environ.get("OPENBLAS_NUM_THREADS") == "1"
    if not basic.sum() == tight.sum() <= (_LARGE_BASIS if large else _SMALL_BASIS):
        return None
    row, column, value = program.matrix.entries(basic[program.matrix.column] & tight[program.matrix.row])
    square = np.zeros((basic.sum(), basic.sum()))
    square[(np.cumsum(tight) - 1)[row], (np.cumsum(basic) - 1)[column]] = value
    x, duals = _resting(basis.columns, program.lower, program.upper), np.zeros(len(tight))
    limits = _resting(basis.rows, program.row_lower, program.row_upper) - program.matrix.times(x, len(tight))
    try:
        x[basic] = np.linalg.solve(square, limits[tight])
        duals[tight] = np.linalg.solve(square.T, program.cost[basic])
    except np.linalg.LinAlgError:
        return None
    return Answer(Outcome.OPTIMAL, x, duals, basis)
