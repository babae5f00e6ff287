import numpy as np
import pytest

import fmolp_cli as fmolp


def values(front):
    return np.array([point.values for point in front.points])


def test_a_front_without_end_keeps_its_vertices(load_text, solver):
    text = """
        variables: [x, y]
        objectives: {a: {minimize: x - y}, b: {minimize: x + y}}
        constraints: [2 x + y >= 6, x + 2 y >= 6]
    """
    front = fmolp.front(load_text(text), solver=solver)
    assert values(front) == pytest.approx(np.array([[-6, 6], [0, 4]]))
    assert "no end" in front.warnings[0]


def test_unsupported_points_with_decimal_coefficients(load_text, solver):
    text = """
        variables: {p: {type: binary}, q: {type: binary}, r: {type: binary}}
        objectives: {a: {maximize: 0.5 p + 0.01 q}, b: {maximize: 0.01 q + 1/3 r}}
        constraints: [p + q + r <= 1]
    """
    front = fmolp.front(load_text(text), solver=solver, plans=True)
    assert values(front) == pytest.approx(np.array([[0, 1 / 3], [0.01, 0.01], [0.5, 0]]))
    assert (front.exact, front.points[1].variables["q"]) == (True, 1)


def test_a_sample_is_efficient_and_spread(load_text, solver):
    text = """
        variables: [x, y, w]
        objectives: {a: {maximize: x}, b: {maximize: y}, c: {maximize: w}}
        constraints: [x + y + w <= 1]
    """
    front = fmolp.front(load_text(text), points=10, solver=solver)
    points = values(front)
    assert (len(points), front.exact) == (10, False)
    assert points.sum(axis=1) == pytest.approx(1)
    distances = np.linalg.norm(points[:, None] - points, axis=2) + np.eye(10)
    assert distances.min() > np.sqrt(2) / 3 / 2  # half of the regular lattice's


def test_one_objective_has_no_front(load_text):
    with pytest.raises(fmolp.InvalidInput, match="two objectives"):
        fmolp.front(load_text("{variables: [x], objectives: {z: {minimize: x}}}"))


def test_a_sample_of_a_folded_front_has_no_near_twins(load_text):
    # Two of the objectives agree, so the front is a line, and plans along it differ by x alone.
    text = """
        variables: {x: {max: 1}}
        objectives: {a: {maximize: x}, b: {minimize: x}, c: {minimize: 2 x}}
    """
    along = [point.values[0] for point in fmolp.front(load_text(text), points=10).points]
    assert len(along) >= 8 and min(np.diff(along)) > 0.04
