"""Each edge of the one measure of feasibility, from both sides. The numbers are written out on purpose."""

import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.tolerances import bound_violations, violations

# A model's variables and row, a plan just inside the edge, and one just outside it.
EDGES = {
    "a millionth of the row's size": ("{x: {}}", "x <= 1000", {"x": 1000.0019}, {"x": 1000.0021}),
    "the same from below": ("{x: {}}", "x >= 1000", {"x": 999.9981}, {"x": 999.9979}),
    "terms that cancel": ("[x, y]", "x - y = 0", {"x": 1000.0019, "y": 1000}, {"x": 1000.0021, "y": 1000}),
    "absolute noise": ("{x: {}}", "x <= 0", {"x": 0.9e-9}, {"x": 1.1e-9}),
    "a large coefficient at 0": ("[x, y]", "x <= 1e9 y", {"x": 0.9e-9, "y": 0}, {"x": 1.1e-9, "y": 0}),
    "an upper bound": ("{x: {max: 1000}}", "x >= 0", {"x": 1000.0019}, {"x": 1000.0021}),
    "a bound at 0": ("{x: {}}", "x <= 1", {"x": -0.9e-9}, {"x": -1.1e-9}),
    "whole numbers": ("{x: {type: integer}}", "x <= 9", {"x": 3 + 0.9e-6}, {"x": 3 + 1.1e-6}),
    "an integer bound": ("{x: {type: integer, max: 1e8}}", "x >= 0", {"x": 1e8}, {"x": 1e8 + 1}),
    "a switch that is nearly off": (
        "{x: {}, y: {type: binary}}",
        "x <= 1e9 y",
        {"x": 0, "y": 1e-7},
        {"x": 1, "y": 1e-7},
    ),
    "a big-M that cancels": (
        "{x: {}, y: {type: binary}}",
        "x <= 5 + 1e9 - 1e9 y",
        {"x": 5.0009, "y": 1},
        {"x": 5.0011, "y": 1},
    ),
    "a cent in a row of integers": (
        "{x: {type: binary}, y: {type: binary}, z: {type: binary}}",
        "30000000.1 x + 20000000.2 y + 0.01 z <= 50000000.3",
        {"x": 1, "y": 1, "z": 0},
        {"x": 1, "y": 1, "z": 1},
    ),
}


@pytest.mark.parametrize("edge", EDGES)
def test_a_plan_is_feasible_up_to_the_edge_and_no_further(load_text, edge):
    variables, row, inside, outside = EDGES[edge]
    problem = load_text(
        f"variables: {variables}\nobjectives: {{a: {{minimize: 0 x}}}}\nconstraints: {{c: {row}}}"
    )
    kept, broken = (fmolp.evaluate(problem, plan).checks for plan in (inside, outside))
    assert (kept.feasible, broken.feasible) == (True, False)
    assert kept.max_violation <= 1e-6 < broken.max_violation


def measure(row, low, high, x, integer=False):
    matrix, x = Matrix.from_dense(np.array([row], dtype=float)), np.array(x, dtype=float)
    return violations(matrix, np.array([low]), np.array([high]), x, np.full(len(x), integer))[0]


@pytest.mark.parametrize("integer", [False, True])
def test_the_excess_is_a_share_of_the_constant_and_the_terms(integer):
    assert measure([2, -3, 1e9], -np.inf, 4, [9, 2, 0], integer) == pytest.approx(8 / (4 + 18 + 6))


def test_rounding_error_is_all_that_a_row_of_integers_is_forgiven():
    assert measure([1e12], -np.inf, 1e12 - 0.001, [1], integer=True) == 0
    assert measure([1e12], -np.inf, 1e12 - 0.01, [1], integer=True) > 1e-6


def test_an_undefined_value_breaks_rows_and_bounds():
    assert measure([1], 0, 1, [np.nan]) == 1
    assert bound_violations(0, 1, np.array([np.nan]), np.array([False])).tolist() == [1]
