"""From fuzzy to crisp, by hand."""

import pytest

import fmolp_cli as fmolp


def most(load_text, constraint, top="", variable="x: "):
    text = (
        f"{top}\nvariables: {{{variable}}}\nobjectives: {{z: {{maximize: x}}}}\nconstraints:\n  c: "
        f"{constraint}"
    )
    return fmolp.solve(load_text(text))


@pytest.mark.parametrize(
    ("ranking", "rank"),
    [("yager", 4), ("graded-mean", 3.5), ("centroid", 4.4), ("{weights: [0.1, 0.2, 0.3, 0.4]}", 5.4)],
)
def test_rankings(load_text, ranking, rank):
    # The centroid of (1, 2, 3, 10): areas 1/2, 1 and 7/2 at 5/3, 5/2 and 16/3.
    assert most(load_text, "x <= (1, 2, 3, 10)", f"ranking: {ranking}").variables["x"] == pytest.approx(rank)


def test_a_coefficient_is_ranked_with_its_sign(load_text):
    # Moved left, the coefficient is 5 - (1, 2, 3, 4) = (1, 2, 3, 4), and its first point is 1.
    solution = most(load_text, "5 x <= 6 + (1, 2, 3, 4) x", "ranking: {weights: [1, 0, 0, 0]}")
    assert solution.variables["x"] == pytest.approx(6)


def test_the_centroid_ranks_the_collected_coefficient(load_text):
    # The sum (0, 0, 3, 6) has areas 3 and 3/2 at 3/2 and 4; ranked apart, the two would give 3/2 + 1.
    solution = most(load_text, "(0, 0, 3, 3) x + (0, 0, 0, 3) x <= 7", "ranking: centroid")
    assert solution.variables["x"] == pytest.approx(7 / (7 / 3))


def test_points_stay_on_their_sides(load_text):
    # 2 x + 1 <= 9, 3 x + 2 <= 11 and 4 x + 5 <= 13.
    solution = most(load_text, "(2, 3, 4) x + (1, 2, 5) <= (9, 11, 13)", "compare: points")
    assert (solution.variables["x"], solution.constraints["c"].slack) == (pytest.approx(2), 0)


@pytest.mark.parametrize(("relation", "value"), [("<=", 9.5 / 4.5), ("=", 10.25 / 3.75)])
def test_degrees_of_feasibility(load_text, relation, value):
    # Expected intervals: [3, 5] and [9, 11]. At 0.75, 4.5 x <= 9.5; an equality holds each side at 0.375.
    solution = most(load_text, f"(2, 4, 6) x {relation} (8, 10, 12)", "feasibility: 0.75")
    assert solution.variables["x"] == pytest.approx(value)


@pytest.mark.parametrize(("spread", "points"), [("2", (9.5, 9.5, 9.5, 11.5)), ("40%", (9, 9, 9, 13))])
def test_max_spread(load_text, spread, points):
    # The rank is 10 and the last point is as high as it can be, so the first three are equal.
    text = f"""
        variables: {{x: {{type: fuzzy, max_spread: {spread}}}}}
        objectives: {{z: {{maximize: x, ranking: {{weights: [0, 0, 0, 1]}}}}}}
        constraints: [x <= 10]
    """
    assert fmolp.solve(load_text(text)).variables["x"] == pytest.approx(points)


@pytest.mark.parametrize(
    ("top", "variable", "message"),
    [
        ("compare: points", "x: {min: -1}", "may be negative"),
        ("feasibility: 0.5", "x: {min: -inf}", "may be negative"),
        ("ranking: centroid", "x: {type: fuzzy}", "not linear"),
    ],
)
def test_what_cannot_be_ranked_is_refused(load_text, top, variable, message):
    with pytest.raises(fmolp.InvalidInput, match=message):
        most(load_text, "(1, 2, 3) x <= 4", top, variable)


def test_a_percentage_of_nothing_is_hard(load_text):
    solution = most(load_text, "{expr: x <= 0, tolerance: 10%}")
    assert solution.constraints["c"].degree is None
    assert any("`c`" in warning and "hard" in warning for warning in solution.warnings)
