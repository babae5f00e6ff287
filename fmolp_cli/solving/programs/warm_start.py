"""What earlier solves of similar programs leave behind, for sweeps and other series."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Outcome, Program
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.presolve import Shrunk

_LARGEST_DENSE_BASIS = 99  # from 100 on LAPACK starts threads, which crawl on a busy machine


class WarmStarts(NamedTuple):
    shrunk: Shrunk
    optimum: Optimum  # of the shrunk program
    basis: Basis | None

    def fits(self, shrunk: Shrunk) -> bool:
        return np.array_equal(self.shrunk.columns, shrunk.columns) and np.array_equal(
            self.shrunk.rows, shrunk.rows
        )

    def is_of(self, program: Program) -> bool:
        ours, theirs = ([*one[:4], *one.matrix, *one[5:]] for one in (self.shrunk.program, program))
        return all(a is b or np.array_equal(a, b) for a, b in zip(ours, theirs, strict=True))


def _resting(places: Ints, low: Floats, high: Floats) -> Floats:
    values = np.where(places == BasisStatus.UPPER, high, low)
    values = np.where(np.isfinite(values), values, np.where(places == BasisStatus.UPPER, low, high))
    return np.where(np.isfinite(values) & (places != BasisStatus.BASIC), values, 0.0)


def at_basis(program: Program, basis: Basis) -> Answer | None:
    """The vertex and duals of a basis. Where they pass the certificate, no solver needs to start."""
    basic, tight = basis.columns == BasisStatus.BASIC, basis.rows != BasisStatus.BASIC
    if not basic.sum() == tight.sum() <= _LARGEST_DENSE_BASIS:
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
