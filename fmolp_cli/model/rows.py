"""Fuzzy constraints to crisp rows.

Every way of comparing weighs the four points of each side: a ranking by its weights, `compare: points`
by one point a row, and a degree of feasibility by the ends of the expected interval.
"""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask, Matrix, runs, sum_by
from fmolp_cli.base.errors import invalid
from fmolp_cli.fuzzy import numbers
from fmolp_cli.fuzzy.rankings import CENTROID, YAGER
from fmolp_cli.language.linear import Terms
from fmolp_cli.model.columns import Columns, weighed
from fmolp_cli.problem.problem import Problem


class Rows(NamedTuple):
    """`low <= matrix x <= high`, in the order of the constraints that they come from."""

    matrix: Matrix
    low: Floats
    high: Floats
    constraint: Ints


class _Reading(NamedTuple):
    """How each constraint's fuzzy data is read."""

    by_points: Mask
    feasibility: Floats  # NaN where another way is used
    by_centroid: Mask
    weights: Floats


def build_rows(problem: Problem, columns: Columns) -> Rows:
    table, left, right = problem.constraints.rows, problem.constraints.left, problem.constraints.right
    reading = _reading(problem, columns)
    by_degree = ~np.isnan(reading.feasibility)
    two_ends = np.isfinite(table["low"][:, 0]) & np.isfinite(table["high"][:, 0])
    counts = np.select([reading.by_points, by_degree & two_ends], [4, 2], 1)
    constraint, nth = runs(np.zeros_like(counts), counts)

    # Under a degree of feasibility, each row keeps one end.
    at_low = np.isfinite(table["low"][constraint, 0]) & (nth == 0)
    beta = (reading.feasibility / np.where(table["equality"], 2, 1))[constraint]
    expected = np.where(at_low, beta, 1 - beta)[:, None] * [0.5, 0.5, -0.5, -0.5] + [0, 0, 0.5, 0.5]
    by_points, by_degree = reading.by_points[constraint], by_degree[constraint]
    weights = np.select(
        [by_points[:, None], by_degree[:, None]], [np.eye(4)[nth], expected], reading.weights[constraint]
    )

    moved = np.where(reading.by_points[:, None], -table["offset"], numbers.negated(table["offset"]))
    end_weights = np.where(by_degree[:, None], weights[:, ::-1], weights)
    low, high = (
        np.where(
            reading.by_centroid[constraint], CENTROID(end), weighed(end, end_weights, np.arange(len(end)))
        )
        for end in ((table["low"] + moved)[constraint], (table["high"] + moved)[constraint])
    )
    low[by_degree & ~at_low], high[by_degree & at_low] = -np.inf, np.inf

    staying = reading.by_points[right.row]
    terms = by_centroid(Terms.joined([left, right.entries(~staying).negated()]), reading.by_centroid)
    on_left = columns.weighed(_in_each_row(terms, counts), weights)
    on_right = columns.weighed(_in_each_row(right.entries(staying), counts), weights)
    return Rows(
        Matrix.joined([on_left, on_right._replace(value=-on_right.value)]).collected(), low, high, constraint
    )


def _reading(problem: Problem, columns: Columns) -> _Reading:
    constraints = problem.constraints
    table, groups, group = constraints.rows, constraints.groups, constraints.rows["group"]
    fuzzy = (
        numbers.is_fuzzy(table["low"]) | numbers.is_fuzzy(table["high"]) | numbers.is_fuzzy(table["offset"])
    )
    on_fuzzy, on_negative = np.zeros(len(table), dtype=bool), np.full(len(table), -1)
    for row, variable, points in (constraints.left, constraints.right):
        if columns.of_point.shape[1] > 1:
            on_fuzzy[row[columns.fuzzy[variable]]] = True
        if points.shape[1] > 1:
            fuzzy[row[numbers.is_fuzzy(points)]] = True
            signed = numbers.is_fuzzy(points) & (columns.lower[columns.of_point[variable, 0]] < 0)
            on_negative[row[signed]] = variable[signed]
    fuzzy |= on_fuzzy

    default = np.nan if problem.feasibility is None else problem.feasibility
    inherited = np.array([np.nan if one.compare else default for one in groups])[group]
    feasibility = np.where(
        fuzzy, np.where(np.isnan(table["feasibility"]), inherited, table["feasibility"]), np.nan
    )
    by_points = np.array([(one.compare or problem.compare) == "points" for one in groups], dtype=bool)[group]
    by_points &= fuzzy & np.isnan(feasibility)
    by_rank = ~by_points & np.isnan(feasibility)
    centroid = np.array([one.ranking == CENTROID for one in groups], dtype=bool)[group] & by_rank & fuzzy

    for row in np.flatnonzero(~by_rank & (on_negative >= 0))[:1]:
        name = problem.variables.names[on_negative[row]]
        fault = f"`{constraints.names[row]}` has a fuzzy coefficient on `{name}`, which may be negative"
        raise invalid(f"{fault}: give it `min: 0`, or use `compare: rank`", constraints.group_of(row).at)
    for row in np.flatnonzero(centroid & on_fuzzy)[:1]:
        raise invalid(NO_CENTROID, constraints.group_of(row).at)
    weights = np.array([one.ranking.weights or YAGER.weights for one in groups]).reshape(-1, 4)[group]
    return _Reading(by_points, feasibility, centroid, weights)


NO_CENTROID = "the `centroid` of fuzzy variables is not linear: use `yager`, `graded-mean` or `weights`"


def by_centroid(terms: Terms, rows: Mask) -> Terms:
    """The centroid is not additive, so in these rows each variable's coefficients are collected first."""
    if not rows.any():
        return terms
    row, variable, points = terms.entries(rows[terms.row])
    _, first, which = np.unique(row.astype(np.int64) << 32 | variable, return_index=True, return_inverse=True)
    collected = np.column_stack([sum_by(which, point, len(first)) for point in points.T])
    ranked = Terms(row[first], variable[first], CENTROID(collected)[:, None])
    return Terms.joined([terms.entries(~rows[terms.row]), ranked])


def _in_each_row(terms: Terms, counts: Ints) -> Terms:
    if counts.max(initial=1) == 1:
        return terms
    term, row = runs((np.cumsum(counts) - counts)[terms.row], counts[terms.row])
    return Terms(row, terms.variable[term], terms.points[term])
