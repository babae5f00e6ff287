"""Checking a solver's answer by arithmetic of our own."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, max_by
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.scaling import Scaled

_AT_LIMIT = 1e-7
_NOISE = 1e-9


class Certificate:
    """Its errors are relative, and both are 0 for a true optimum."""

    def __init__(self, scaled: Scaled, x: Floats, duals: Floats | None) -> None:
        program = scaled.program
        matrix, count = program.matrix, len(program.row_lower)
        x = np.where(program.integer, np.round(x), np.where(np.abs(x) < 1e-12, 0.0, x))
        x = np.clip(x, program.lower, program.upper)
        activity, sizes = matrix.times(x, count), matrix.sizes(x, count)
        # A row's size has a floor, for rows whose terms are all 0; it holds in the user's units too.
        floor = max_by(matrix.row, np.abs(matrix.value) / np.maximum(scaled.columns, 1)[matrix.column], count)
        excess = np.maximum(program.row_lower - activity, activity - program.row_upper)
        self.primal_error = float(np.max(excess / (sizes + floor), initial=0))
        self.dual_error = 0.0
        self.optimum = Optimum(x * scaled.columns)
        if duals is not None:
            at_ends = _at_ends(activity, program.row_lower, program.row_upper, sizes + 1)
            duals, reduced_costs, self.dual_error = _cleaned(program, x, duals, at_ends)
            self.optimum = Optimum(
                self.optimum.x,
                duals * scaled.rows / scaled.cost,
                reduced_costs / scaled.columns / scaled.cost,
            )

    @property
    def error(self) -> float:
        return float(np.nan_to_num(np.max([self.primal_error, self.dual_error / 10]), nan=np.inf))


def _at_ends(values: Floats, low: Floats, high: Floats, sizes: Floats) -> tuple[Mask, Mask]:
    return values - low <= _AT_LIMIT * sizes, high - values <= _AT_LIMIT * sizes


def _cleaned(
    program: Program, x: Floats, duals: Floats, rows_at: tuple[Mask, Mask]
) -> tuple[Floats, Floats, float]:
    """Duals and reduced costs with the signs that prove `x` optimal, and what had to be dropped for that."""
    cost, across = program.cost, program.matrix.transposed()
    duals = np.where(np.where(duals > 0, *rows_at), duals, 0.0)
    reduced_costs = cost - across.times(duals, len(cost))
    floor = max(1e-4 * np.abs(cost).max(), 1e-6 * np.abs(duals).max()) or 1.0
    sizes = np.abs(cost) + across.sizes(duals, len(cost)) + min(floor, 1.0)
    proving = np.where(reduced_costs > 0, *_at_ends(x, program.lower, program.upper, np.abs(x) + 1))
    error = float(np.max(np.abs(reduced_costs) / sizes, where=~proving, initial=0))
    shares = max_by(
        across.column, np.abs(across.value * duals[across.column]) / sizes[across.row], len(duals)
    )
    significant = proving & (np.abs(reduced_costs) > _NOISE * sizes)
    return np.where(shares > _NOISE, duals, 0.0), np.where(significant, reduced_costs, 0.0), error
