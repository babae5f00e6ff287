"""Sifting (Bixby et al., 1992): solve a wide linear program on the few columns that matter.

A vertex has no more basic columns than the program has rows. So the solver sees only a working set,
while the other columns rest at a bound. The duals price them all and the best join. Once none would
gain, the plan is optimal for the whole program. On any other ending the whole program is solved.
"""

import math
from collections.abc import Callable
from itertools import count

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Matrix
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Outcome, Program, Request

Solve = Callable[[Program, Request], Answer]

_LEAST_COLUMNS = 10_000
_LEAST_COLUMNS_PER_ROW = 20
_JOINING_PER_ROW = 3
_GOLDEN = 0.6180339887498949
_GOLDEN_BITS = np.uint32(_GOLDEN * 2**32)
_STEADY_TURNS = 5  # After these, twice as many join at each turn.
_PENALTY = 1e4  # Missing a row by one unit costs this many times the largest cost.


def sifted(solve: Solve, program: Program, request: Request) -> Answer:
    """Return what `solve` answers, only sooner where the program is wide."""
    wide = len(program.cost) >= max(_LEAST_COLUMNS, _LEAST_COLUMNS_PER_ROW * len(program.row_lower))
    answer = _sift(solve, program, request) if wide and request.retry == 0 else None
    return answer or solve(program, request)


def _sift(solve: Solve, program: Program, request: Request) -> Answer | None:
    basis = request.basis_for(program)
    columns, penalty = _Columns(program, basis), _PENALTY * float(np.abs(program.cost).max() or 1)
    missable = True  # Until the working set holds a plan, rows may be missed at a price.
    for turn in count():
        chosen = np.flatnonzero(columns.working)
        if not 0 < len(chosen) < len(program.cost) / 2:
            break
        part = columns.working_program()
        part, missable_rows = elastic(part, penalty) if missable else (part, NO_INTS)
        start = basis and basis._replace(columns=np.append(basis.columns[chosen], 0 * missable_rows))
        answer = solve(part, request._replace(basis=start, basis_is_feasible=turn > 0))
        if answer.x is None or answer.duals is None or answer.basis is None:
            break

        x, misses = np.split(answer.x, [len(chosen)])
        statuses, miss_statuses = np.split(answer.basis.columns, [len(chosen)])
        basis = Basis(columns.statuses.copy(), answer.basis.rows.copy())
        basis.columns[chosen] = statuses
        # A row takes the place of its miss.
        basis.rows[missable_rows[miss_statuses == BasisStatus.BASIC]] = BasisStatus.BASIC
        missable = bool(misses.max(initial=0) > NOISE)

        if columns.admit_best(answer.duals, _JOINING_PER_ROW * 2 ** max(0, turn - _STEADY_TURNS)):
            continue
        if missable:
            break
        if not (miss_statuses == BasisStatus.BASIC).any():  # else the duals hold the penalty
            plan = columns.rest.copy()
            plan[chosen] = x
            return Answer(Outcome.OPTIMAL, plan, answer.duals, basis)
    return None


class _Columns:
    """Which columns work, and where the others rest."""

    def __init__(self, program: Program, basis: Basis | None) -> None:
        self.program = program
        raised = np.isinf(program.lower) | (basis.columns == BasisStatus.UPPER if basis else False)
        self.statuses = np.where(
            raised & np.isfinite(program.upper), BasisStatus.UPPER, BasisStatus.LOWER
        ).astype(np.int8)
        self.rest = np.where(self.statuses == BasisStatus.UPPER, program.upper, program.lower)
        self.working = np.isinf(self.rest) | (basis.columns == BasisStatus.BASIC if basis else False)
        self._group = _shortest_rows(program)
        self._admit(self._losses(program.cost), _JOINING_PER_ROW, shuffle=True)

    def admit_best(self, duals: Floats, per_row: int) -> bool:
        """Admit the resting columns that would gain most, and say whether there were any."""
        cost, matrix = self.program.cost, self.program.matrix
        losses = self._losses(cost - matrix.transposed().times(duals, len(cost)))
        if losses.min() >= -NOISE:
            return False
        self._admit(losses, per_row)
        return True

    def _losses(self, reduced_costs: Floats) -> Floats:
        """Return what each resting column would cost as it leaves its bound."""
        movable = ~self.working & (self.program.lower < self.program.upper)
        return np.where(
            movable, np.where(self.statuses == BasisStatus.UPPER, -reduced_costs, reduced_costs), np.inf
        )

    def _admit(self, losses: Floats, per_row: int, shuffle: bool = False) -> None:
        """Admit the best of each group, so that every part of the program gets new columns."""
        movable = losses < np.inf
        groups = int(np.count_nonzero(np.bincount(self._group[movable]))) or 1
        share = math.ceil(per_row * len(self.program.row_lower) / groups)
        columns = np.flatnonzero(movable & (losses <= self._cutoffs(losses, share)[self._group]))
        if shuffle:  # Otherwise ties would fall to columns that share their other rows.
            columns = columns[np.argsort(columns * _GOLDEN % 1)]
        columns = columns[np.argsort(losses[columns])]
        columns = columns[np.argsort(self._group[columns], kind="stable")]
        group = self._group[columns]
        sizes = np.bincount(group, minlength=1)
        rank = np.arange(len(columns)) - (np.cumsum(sizes) - sizes)[group]
        self.working[columns[rank < share]] = True

    def _cutoffs(self, losses: Floats, share: int) -> Floats:
        """Find a loss in each group that `share` of its columns reach, so that only a few need sorting.

        The columns are dealt into that many hands, and the cutoff is the worst of the hands' best.
        """
        groups = int(self._group.max()) + 1
        if groups * share > len(losses):
            return np.full(groups, np.inf)
        hands = (np.arange(len(losses), dtype=np.uint32) * _GOLDEN_BITS >> 8) % share
        hands = hands + self._group.astype(np.intp) * share
        best = np.full(groups * share, np.inf)
        np.minimum.at(best, hands, losses)
        cutoffs: Floats = best.reshape(groups, share).max(axis=1)
        return cutoffs

    def working_program(self) -> Program:
        cost, lower, upper, integer, matrix, row_lower, row_upper = self.program
        rest = np.where(self.working, 0, self.rest)
        used = matrix.times(rest, len(row_lower)) if rest.any() else 0
        keep = self.working
        matrix = matrix.transposed().rows(keep).transposed()
        return Program(
            cost[keep], lower[keep], upper[keep], integer[keep], matrix, row_lower - used, row_upper - used
        )


def _shortest_rows(program: Program) -> Ints:
    """Find, for each column, the shortest row that it is in."""
    row, column, _ = program.matrix
    rows = len(program.row_lower)
    keys = np.bincount(row, minlength=rows) * rows + np.arange(rows)
    least = np.full(len(program.cost), keys.max())
    np.minimum.at(least, column, keys[row])
    return np.asarray(least % rows, np.min_scalar_type(rows))  # small integers sort in linear time


def elastic(program: Program, penalty: float) -> tuple[Program, Ints]:
    """Add a column at this cost that makes up for each limit of each row. Return those columns' rows too."""
    cost, lower, upper, integer, matrix, row_lower, row_upper = program
    side, row = np.nonzero(np.isfinite([row_lower, row_upper]))
    zeros = np.zeros(len(row))
    return Program(
        np.append(cost, zeros + penalty),
        np.append(lower, zeros),
        np.append(upper, zeros + np.inf),
        np.append(integer, zeros > 0),
        Matrix.joined([matrix, Matrix(row, len(cost) + np.arange(len(row)), 1.0 - 2 * side)]),
        row_lower,
        row_upper,
    ), row
