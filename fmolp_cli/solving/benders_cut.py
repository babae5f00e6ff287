"""Keeps an earlier optimum of an integer program from slipping through the solver's tolerance.

A row with a continuous column holds only to a share of its size: beside a shortfall of 7.5e9, a loss of 1
goes unseen. With the integers fixed, an LP gives the held expression's true least value, and its duals give
Benders' optimality cut. That is a row of integer columns alone, which the solver keeps exactly.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, ROUNDING
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

_SLIP = 10 * ROUNDING  # relative; less is the rounding of an exact vertex


def leans_on_tolerance(program: Program, x: Floats) -> bool:
    """Tell whether `x` passes a row's limit by more than rounding explains."""
    count = len(program.row_lower)
    activity, sizes = program.matrix.times(x, count), program.matrix.sizes(x, count)
    excess = np.maximum(program.row_lower - activity, activity - program.row_upper)
    return bool((excess > _SLIP * sizes + ABSOLUTE_NOISE).any())


def optimality_cut(
    program: Program, most: float, x: Floats, kept: Floats, solver: Solver
) -> tuple[Expression, float] | None:
    """Return a row and its upper limit, if the integers of `x` force the program's cost above `most`.

    `kept` is a plan that is known to be good enough, so the row never cuts it off.
    """
    integer = program.integer
    lower, upper = (np.where(integer, x, bound) for bound in (program.lower, program.upper))
    try:
        least = solver.minimise(program._replace(lower=lower, upper=upper, integer=np.zeros_like(integer)))
    except Stopped:
        return None
    if least.duals is None:
        return None
    slopes = program.cost - program.matrix.transposed().times(least.duals, len(x))
    cut = Expression.dense(np.where(integer, slopes, 0.0))
    limit = cut.at(x) + most - float(program.cost @ least.x)
    limit = max(limit, cut.at(np.append(kept, x[len(kept) :])))
    margin = _SLIP * (cut.size(x) + abs(most)) + ABSOLUTE_NOISE
    return (cut, limit + margin / 2) if cut.at(x) > limit + margin else None
