"""Binaries with a big-M so large that a solver's tolerances can switch a row off, or lose the optimum."""

from collections.abc import Callable

import numpy as np

from fmolp_cli.base.arrays import Ints, Mask, Matrix, max_by
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, out_of_time

BIG = 1e6  # times the row's other coefficients
MOST_BRANCHED = 6


def big_m_columns(matrix: Matrix, binary: Mask) -> Ints:
    on_binary = binary[matrix.column]
    others, own = matrix.entries(~on_binary), matrix.entries(on_binary)
    largest = max_by(others.row, np.abs(others.value), int(matrix.row.max(initial=0)) + 1)[own.row]
    return np.flatnonzero(np.bincount(own.column[(largest > 0) & (np.abs(own.value) >= BIG * largest)]))


def by_branching(program: Program, minimise: Callable[[Program], Optimum]) -> Optimum | None:
    """With a few such binaries, try both values of one here, so that no solver sees its big-M."""
    if not program.integer.any():
        return None
    columns = big_m_columns(program.matrix, program.integer & (program.upper - program.lower == 1))
    if not 0 < len(columns) <= MOST_BRANCHED:
        return None
    found: list[Optimum] = []
    for end in (program.lower, program.upper):
        lower, upper = program.lower.copy(), program.upper.copy()
        lower[columns[0]] = upper[columns[0]] = end[columns[0]]
        try:
            found.append(minimise(program._replace(lower=lower, upper=upper)))
        except Stopped as stop:
            if stop.status is Status.LIMIT:
                raise out_of_time(found[0].x if found else stop.x) from None
            if stop.status is not Status.INFEASIBLE:
                raise
    if not found:
        raise Stopped(Status.INFEASIBLE)
    best = min(found, key=lambda optimum: float(program.cost @ optimum.x))
    return Optimum(best.x, gap=max(optimum.gap for optimum in found))
