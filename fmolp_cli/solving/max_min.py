"""Makes the least degree a column, for any mix of shapes.

At a fixed level λ, each goal is the linear row t <= reach(weight × λ). With linear shapes that is
linear in λ too. Otherwise a search finds the best λ, and the rows are the tangents there, so that
the stage lands on it and its shadow prices are true derivatives.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Matrix
from fmolp_cli.base.tolerances import CANCELLATION, NOISE
from fmolp_cli.fuzzy.shapes import LINEAR, Shapes
from fmolp_cli.model.blocks import Sources
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Run, maximise

_BRACKET = 1e-7  # the tangents then square the error
_SHORT_OF_JUMP = 1 - 5e-6  # the largest t that a solver can tell from 1
_WAIVED = 2.0  # more than any t, with room for a tangent that dips below 0


class Lambda(NamedTuple):
    """The column λ of a max-min stage, and the rows that keep it below the degrees."""

    expression: Expression
    rows: Ints  # one for each goal
    most: Floats  # no goal's t will pass this


def add_lambda(
    run: Run, t: Ints, shapes: Shapes, weights: Floats, sources: Sources, excused: int = 0
) -> Lambda:
    """Add the λ that all goals reach, except for any `excused` of them."""
    top, ones = 1 / weights.max(), np.ones(len(t))
    shortfalls = Matrix(np.arange(len(t)), t, ones)
    if excused:
        waivers = run.formulation.add_columns("excused", 0.0, 1.0, sources, integer=True)
        run.formulation.require("excused", Expression.of(waivers), high=excused)
        shortfalls = Matrix.joined([shortfalls, Matrix(np.arange(len(t)), waivers, -_WAIVED * ones)])
    if shapes.used() <= {LINEAR}:
        return Lambda(*_line(run.formulation, shortfalls, ones, weights, 0.0, top, sources), ones)
    level = _search(run, shortfalls, shapes, weights, sources)
    before, after = max(level - 10 * _BRACKET * top, 0), min(level + 10 * _BRACKET * top, top)
    slopes = (_reach(shapes, weights * before) - _reach(shapes, weights * after)).clip(0) / (after - before)
    most = _reach(shapes, weights * level)
    line = _line(run.formulation, shortfalls, most + slopes * level, slopes, -np.inf, top, sources)
    return Lambda(*line, ones if excused else most)


def _reach(shapes: Shapes, levels: Floats) -> Floats:
    """Return the largest t of each level. Where a shape jumps to 0, a level above 0 stops short of 1."""
    reach = shapes.reach(levels)
    return np.where((reach == 1) & (levels > 0) & (shapes.curve(reach) > 0), _SHORT_OF_JUMP, reach)


def _line(
    formulation: Formulation,
    t: Matrix,
    starts: Floats,
    slopes: Floats,
    least: float,
    most: float,
    sources: Sources,
) -> tuple[Expression, Ints]:
    """Add a column λ, and the rows t <= start - slope × λ."""
    level = formulation.add_columns("lambda", least, most)
    matrix = Matrix.joined([t, Matrix(np.arange(len(slopes)), level.repeat(len(slopes)), slopes)])
    return Expression.of(level), formulation.add_rows("level", matrix, -np.inf, starts, sources)


def _search(run: Run, t: Matrix, shapes: Shapes, weights: Floats, sources: Sources) -> float:
    """Go as far as possible along the chord between two levels, where the goals' own bracket the best.

    Equal shapes agree at once, and others close in quadratically.
    """
    low, high = 0.0, 1 / weights.max()
    width, aim = high, high
    while high - low > _BRACKET / weights.max():
        trial, start = run.branch(f"level {low:.3f}"), _reach(shapes, weights * low)
        fall = (start - _reach(shapes, weights * aim)).clip(0)
        way = _line(trial.formulation, t, start, fall, -1.0, 1.0, sources)[0]
        share = trial.optimise(maximise("max-min", way, balancing=True))
        run.gap, run.cut_short = trial.gap, trial.cut_short
        if share > 1 - CANCELLATION or not fall.any():
            low = aim
        else:
            reached = start - max(share, 0) * fall
            levels = (np.where(reached < 1 - NOISE, shapes.curve(reached), 0.0) / weights)[fall > 0]
            low, high = float(np.clip(levels.min(), low, aim)), float(np.clip(levels.max(), low, aim))
        aim = high if high - low < width / 2 else (low + high) / 2
        width = high - low
    return low
