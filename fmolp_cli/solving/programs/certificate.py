"""Checking an answer to a linear program by arithmetic of our own.

Solvers' tolerances are absolute, so they overlook whatever is small, even where a large coefficient or a
wide range makes it matter. Here each row and each reduced cost is measured against its own terms.
"""

from functools import cached_property

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, max_by
from fmolp_cli.base.tolerances import (
    ABSOLUTE_NOISE,
    CANCELLATION,
    EXACT,
    NOISE,
    SAME,
    rounding_error,
    violations,
)
from fmolp_cli.engines.engine import Program
from fmolp_cli.solving.programs.outcomes import Optimum
from fmolp_cli.solving.programs.scaling import Scaled

# Any duals that pass are a proof, so those under each of these shares of the largest are tried as 0.
_DUAL_NOISE = (CANCELLATION / 10, 0.0, NOISE / 10)
_LEAST_COST = 1e-3  # A cost is measured against at least this, both scaled and in the user's units.


class Certificate:
    """Its errors are relative, and 0 for a true optimum. A `strict` one takes nothing for absolute noise."""

    def __init__(self, scaled: Scaled, x: Floats, duals: Floats, *, strict: bool) -> None:
        self.scaled, self.strict = scaled, strict
        program = scaled.program
        x = np.clip(x, program.lower, program.upper)
        # A vertex has few columns that are not 0.
        self._used = program.matrix.entries(np.flatnonzero((x != 0)[program.matrix.column]))
        self.x = np.clip(np.where(np.abs(x) < CANCELLATION, 0.0, x), program.lower, program.upper)
        self.primal_error = self._primal_error(self.x, strict=strict)
        if self.primal_error > EXACT and (error := self._primal_error(x, strict=strict)) < self.primal_error:
            self.x, self.primal_error = x, error
        self._activity, self._sizes = (
            self._used.times(self.x, len(duals)),
            self._used.sizes(self.x, len(duals)),
        )
        at_ends = _at_ends(self._activity, program.row_lower, program.row_upper, self._sizes + 1)
        duals, self.dual_error = np.where(np.where(duals > 0, *at_ends), duals, 0.0), np.inf
        for cleaned in denoised(duals, np.abs(program.cost).max()):
            prices = reduced_costs(program, cleaned)
            if not (error := self._dual_error(cleaned, *prices)) >= self.dual_error:
                self.duals, self._prices, self.dual_error = cleaned, prices, error
            if error <= EXACT:
                break

    @property
    def error(self) -> float:
        error = max(self.dual_error, self.primal_error)
        return np.inf if np.isnan(error) else error

    @property
    def lenient_error(self) -> float:
        """Return the error without absolute noise, as the plan will be judged in the end."""
        return max(self.dual_error, self._primal_error(self.x, strict=False))

    def _primal_error(self, x: Floats, *, strict: bool) -> float:
        _, _, _, integer, _, low, high = self.scaled.program
        noise = 0.0 if strict else ABSOLUTE_NOISE * np.minimum(self.scaled.rows, 1)
        return float(violations(self._used, low, high, x, integer, noise).max())

    def _dual_error(self, duals: Floats, prices: Floats, sizes: Floats) -> float:
        """Measure the duality gap. A reduced cost counts unless it, or all that it could gain, is tiny."""
        cost, lower, upper, _, _, low, high = self.scaled.program
        whole = np.abs(cost) @ np.abs(self.x) + _LEAST_COST * min(self.scaled.cost, 1)
        room = np.where(prices > 0, self.x - lower, upper - self.x)
        loose = np.flatnonzero((prices != 0) & (room > 0))
        by_columns = np.abs(prices[loose]) * np.minimum(1 / sizes[loose], room[loose] / whole)
        priced = np.flatnonzero(duals)
        slack = np.abs(self._activity - np.where(duals > 0, low, high))[priced]
        by_rows = np.abs(duals[priced]) @ np.maximum(slack - rounding_error(self._sizes[priced], 100), 0)
        return max(float(by_columns.max(initial=0)), float(by_rows / whole))

    @cached_property
    def optimum(self) -> Optimum:
        """Return the answer in the user's units, with only the prices that hold a row or column in place."""
        (cost, lower, upper, _, matrix, *_), columns, rows, factor = self.scaled
        (prices, sizes), duals = self._prices, self.duals
        sizes = sizes + min(max(1e-4 * np.abs(cost).max(), 1e-6 * np.abs(duals).max()) or 1.0, 1.0)
        holding = np.abs(prices) > NOISE * sizes
        holding &= np.where(prices > 0, *_at_ends(self.x, lower, upper, np.abs(self.x) + 1))
        weights = sizes[matrix.column]
        np.abs(np.divide(matrix.value, weights, out=weights), out=weights)
        shares = np.abs(duals) * max_by(matrix.row, weights, len(duals))
        return Optimum(
            self.x * columns,
            np.where(shares > NOISE, duals, 0.0) * rows / factor,
            np.where(holding, prices, 0.0) / columns / factor,
        )


def denoised(duals: Floats, beside: float = 0.0) -> list[Floats]:
    """Return the different versions of `duals` without what may be noise, the likeliest first."""
    sizes = np.abs(duals)
    masks = [sizes > share * max(sizes.max(), beside) for share in _DUAL_NOISE]
    return [np.where(kept, duals, 0.0) for kept in {np.count_nonzero(mask): mask for mask in masks}.values()]


def reduced_costs(program: Program, duals: Floats) -> tuple[Floats, Floats]:
    """Return `cost - duals matrix`, and the sum of each one's absolute terms."""
    (row, column, value), cost = program.matrix, program.cost
    terms = duals[row]
    terms *= value
    prices = cost - np.bincount(column, terms, len(cost))
    return prices, np.abs(cost) + np.bincount(column, np.abs(terms, out=terms), len(cost))


def _at_ends(values: Floats, low: Floats, high: Floats, sizes: Floats) -> tuple[Mask, Mask]:
    return values - low <= SAME * sizes, high - values <= SAME * sizes
