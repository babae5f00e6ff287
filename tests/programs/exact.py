"""Optima in exact rational arithmetic: a dense simplex method, and enumeration of whole numbers."""

import itertools
import math
from fractions import Fraction

import numpy as np


def rational(number):
    """Read a float as the decimal that was written for it."""
    return Fraction(repr(float(number)))


def exact_minimum(program):
    """Return the least cost, `inf` where there is no plan, and `-inf` where the cost falls without end."""
    dense = np.zeros((len(program.row_lower), len(program.cost)))
    dense[program.matrix.row, program.matrix.column] = program.matrix.value
    whole, free = np.flatnonzero(program.integer), np.flatnonzero(~program.integer)
    assert (program.lower[free] == 0).all()
    sides = [*zip(dense, program.row_upper, strict=True), *zip(-dense, -program.row_lower, strict=True)]
    sides += zip(np.eye(len(program.cost))[free], program.upper[free], strict=True)
    rows = [([*map(rational, row)], rational(limit)) for row, limit in sides if limit < math.inf]
    cost = [*map(rational, program.cost)]
    least = math.inf
    for values in itertools.product(
        *(range(int(program.lower[j]), int(program.upper[j]) + 1) for j in whole)
    ):
        fixed = dict(zip(whole, values, strict=True))
        left = [
            ([row[j] for j in free], limit - sum(row[j] * v for j, v in fixed.items())) for row, limit in rows
        ]
        least = min(
            least, _simplex([cost[j] for j in free], left) + sum(cost[j] * v for j, v in fixed.items())
        )
    return least


def _simplex(cost, rows):
    """Minimise `cost x` with x >= 0 and each `row x <= limit`, by Chvátal's two phases and Bland's rule."""
    if not cost:
        return 0 if all(limit >= 0 for _, limit in rows) else math.inf
    # A line reads: basic variable = line[-1] + line[:-1] . outside. Variable -1 is artificial.
    outside, basic = [*range(len(cost)), -1], [len(cost) + i for i in range(len(rows))]
    lines = [[*(-a for a in row), Fraction(1), limit] for row, limit in rows]
    lines += [[*cost, 0, 0], [*(0 for _ in cost), Fraction(1), 0]]

    def pivot(i, j):
        step = lines[i][j]
        lines[i] = solved = [1 / step if k == j else -a / step for k, a in enumerate(lines[i])]
        for line in lines:
            if line is not solved and (factor := line[j]):
                line[j] = 0
                line[:] = [a + factor * b if b else a for a, b in zip(line, solved, strict=True)]
        basic[i], outside[j] = outside[j], basic[i]

    def descend(goal):
        while falling := [(v, j) for j, v in enumerate(outside) if lines[goal][j] < 0 and v != -1]:
            j = min(falling)[1]
            ratios = [(-lines[i][-1] / lines[i][j], v, i) for i, v in enumerate(basic) if lines[i][j] < 0]
            if not ratios:
                return -math.inf
            pivot(min(ratios)[2], j)
        return lines[goal][-1]

    limit, worst = min(((limit, i) for i, (_, limit) in enumerate(rows)), default=(0, 0))
    if limit < 0:
        pivot(worst, len(cost))
        if descend(-1) > 0:
            return math.inf
    return descend(-2)
