"""Iterative refinement (Gleixner, Steffy and Wolter, 2016): solve again for an answer's error, magnified.

What lay under the solver's tolerances then lies above them. Each row gets a column for its activity,
whose cost is the row's dual.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Matrix
from fmolp_cli.base.tolerances import rounding_error
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Engine, Outcome, Program, Request
from fmolp_cli.solving.programs.certificate import reduced_costs

_VISIBLE = 1e-4  # Errors are magnified to this. Any more would show their rounding errors too.
_MOST_MAGNIFIED = 2.0**60
_DEAREST = 1e7  # A magnified cost above this only has to keep its column at a bound.
_FARTHEST = 1e18  # Solvers take a magnified bound that is much farther for none.


def refined(engine: Engine, program: Program, answer: Answer, request: Request) -> Answer:
    """Return a more exact answer, or however else the engine ends."""
    assert answer.x is not None
    assert answer.duals is not None
    _, lower, upper, _, matrix, low, high = program
    x, duals, columns, rows = np.clip(answer.x, lower, upper), answer.duals, len(lower), len(low)
    values = np.append(x, matrix.times(x, rows))
    error = np.append(np.zeros(columns), rounding_error(matrix.sizes(x, rows), 0))
    below, above = (_beyond(np.append(*ends) - values, error) for ends in ((lower, low), (upper, high)))
    prices, sizes = reduced_costs(program, duals)
    prices = np.append(_beyond(prices, rounding_error(sizes, 0)), duals)

    room = np.where(prices > 0, -below, above)
    astray = (prices != 0) & (room > 0)
    if answer.basis:  # What is not basic and nearly at its limit is a fault of the plan, not of the prices.
        resting = np.append(*answer.basis) == np.where(prices > 0, BasisStatus.LOWER, BasisStatus.UPPER)
        resting &= np.isfinite(room)
    else:
        resting = room < np.abs(prices)
    primal = _magnification(max(below.max(), -above.min(), room[astray & resting].max(initial=0)))
    dual = _magnification(np.abs(prices[astray & ~resting]).max(initial=0))

    slacks = Matrix(np.arange(rows), columns + np.arange(rows), np.full(rows, -1.0))
    correction = Program(
        np.clip(prices * dual, -_DEAREST, _DEAREST),
        np.where(below * primal < -_FARTHEST, -np.inf, below * primal),
        np.where(above * primal > _FARTHEST, np.inf, above * primal),
        np.zeros(columns + rows, dtype=bool),
        Matrix.joined([matrix, slacks]),
        np.zeros(rows),
        np.zeros(rows),
    )
    basis = answer.basis and Basis(np.append(*answer.basis), np.zeros(rows, np.int8))
    step = engine.solve(correction, Request(request.deadline, basis=basis, basis_is_feasible=dual > primal))
    if step.outcome is not Outcome.OPTIMAL or step.x is None or step.duals is None:
        return step
    if step.x.shape != values.shape or step.duals.shape != duals.shape:
        return Answer(Outcome.FAILED)
    moved, priced = x + step.x[:columns] / primal, duals + step.duals / dual
    # What cancels to rounding error is 0.
    x, duals = _beyond(moved, rounding_error(np.abs(x), 0)), _beyond(priced, rounding_error(np.abs(duals), 0))
    return Answer(Outcome.OPTIMAL, x, duals, step.basis and _without_slacks(step.basis, columns))


def _beyond(values: Floats, error: Floats) -> Floats:
    return np.where(np.abs(values) <= error, 0.0, values)


def _magnification(largest_error: float) -> float:
    if largest_error <= 0:
        return 1.0
    return float(np.clip(2 ** np.round(np.log2(_VISIBLE / largest_error)), 1, _MOST_MAGNIFIED))


def _without_slacks(basis: Basis, columns: int) -> Basis:
    rows = np.where(basis.rows == BasisStatus.BASIC, BasisStatus.BASIC, basis.columns[columns:])
    return Basis(basis.columns[:columns], rows.astype(np.int8))
