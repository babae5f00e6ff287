"""Builds the optimal simplex tableau of a small LP, with fuzzy reduced costs (Hamadameen, Table IV)."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.tolerances import CANCELLATION, NOISE, SAME
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.fuzzy import numbers
from fmolp_cli.results.steps import Tableau


def optimal_tableau(model: LinearModel, x: Floats, fuzzy_costs: Floats) -> Tableau:
    """Return the tableau at the optimal plan `x`. `fuzzy_costs` has four points for each column.

    A `<=` row or a range gains a slack, and a `>=` row loses a surplus. Both are called `NAME.slack`.
    """
    count, objective = len(model.row_names), model.objectives[0]
    rows = np.zeros((count, len(x)))
    np.add.at(rows, (model.matrix.row, model.matrix.column), model.matrix.value)
    has_top = np.isfinite(model.row_upper)
    slacks = np.where(has_top, model.row_upper - rows @ x, rows @ x - model.row_lower)
    matrix = np.hstack([rows, np.diag(np.where(has_top, 1.0, -1.0))])
    values, costs = np.append(x, slacks), np.append(objective.coefficients, np.zeros(count))
    noise = SAME * np.append(np.abs(x), np.abs(rows) @ np.abs(x)) + NOISE
    lower = np.append(model.lower, np.zeros(count))
    upper = np.append(model.upper, model.row_upper - model.row_lower)
    room = np.column_stack([values - lower > noise, upper - values > noise])  # to fall, and to rise

    basis = _optimal_basis(matrix, -costs if objective.maximize else costs, room)
    table = _cleaned(np.linalg.solve(matrix[:, basis], matrix))
    fuzzy_costs = np.vstack([fuzzy_costs, np.zeros((count, 4))])
    z = numbers.product(fuzzy_costs[basis][:, None, :], table[:, :, None]).sum(axis=0)
    reduced_costs = _cleaned(z + numbers.negated(fuzzy_costs))
    reduced_costs[basis] = 0
    ranks = _cleaned(costs[basis] @ table - costs)

    names = [*model.column_names, *(f"{name}.slack" for name in model.row_names)]
    # An equality has no slack to show, unless the row is redundant and keeps it in the basis.
    shown = [j for j in range(len(names)) if j < len(x) or lower[j] < upper[j] or j in basis]
    return Tableau(
        columns=[names[j] for j in shown],
        basis=[names[j] for j in basis],
        rhs=np.where(np.abs(values) > noise, values, 0.0)[basis].tolist(),
        rows=table[:, shown].tolist(),
        reduced_costs={names[j]: numbers.from_points(reduced_costs[j].tolist()) for j in shown},
        ranks={names[j]: float(ranks[j]) for j in shown},
    )


def _optimal_basis(matrix: Floats, costs: Floats, room: Mask) -> list[int]:
    """Complete the columns between their bounds to a basis, and pivot in place by Bland's rule.

    At a degenerate vertex not every basis proves the optimum, and no engine need return one.
    """
    basis: list[int] = []
    unit = matrix / np.maximum(np.abs(matrix).max(axis=0, initial=0), NOISE)
    for column in sorted(range(len(costs)), key=lambda j: (-room[j].sum(), -j)):
        if len(basis) < len(matrix) and np.linalg.matrix_rank(unit[:, [*basis, column]]) > len(basis):
            basis.append(column)
    seen: list[list[int]] = []
    while (basis := sorted(basis)) not in seen:
        seen.append(basis.copy())
        table = _cleaned(np.linalg.solve(matrix[:, basis], matrix))
        rates = costs - costs[basis] @ table
        noise = NOISE * (np.abs(costs) + np.abs(costs[basis]) @ np.abs(table))
        for entering in np.flatnonzero((rates > noise) & room[:, 0] | (rates < -noise) & room[:, 1])[:1]:
            moves = table[:, entering] * np.sign(rates[entering])
            blocked = (moves < 0) & ~room[basis, 0] | (moves > 0) & ~room[basis, 1]
            for leaving in np.flatnonzero(blocked)[:1]:
                basis[leaving] = int(entering)
    return basis


def _cleaned(values: Floats) -> Floats:
    return np.where(np.abs(values) > CANCELLATION * np.abs(values).max(initial=0), values, 0.0)
