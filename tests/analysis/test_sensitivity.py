import math

import pytest

import fmolp_cli as fmolp

MANY = """
    sets: {items: 1..250}
    variables: {x: {over: items}}
    objectives: {z: {maximize: "sum(i * x[i] for i in items)"}}
    constraints:
      cap: {for: i in items, expr: "x[i] <= 1"}
"""


def test_a_large_report_covers_what_matters_and_says_so(load_text):
    report = fmolp.sensitivity(load_text(MANY), only=["cap"])
    assert [price.price_up for price in report.constraints.values()] == pytest.approx(list(range(51, 251)))
    assert "200 of 250 constraints" in report.notes[0]


def test_only_takes_members_and_wildcards(load_text):
    report = fmolp.sensitivity(load_text(MANY), only=["cap[7]", "x[24?]"])
    assert (list(report.constraints), len(report.variables)) == (["cap[7]"], 10)
    assert list(report.objectives["z"].coefficients) == list(report.variables)
    with pytest.raises(fmolp.InvalidInput, match="did you mean `cap`"):
        fmolp.sensitivity(load_text(MANY), only=["caps"])


def test_a_non_linear_price_is_the_derivative(load_text, solver):
    text = """
        variables: [x]
        membership: {shape: exponential, steepness: 2}
        objectives: {z: {maximize: x, aspiration: 10, tolerance: 10}}
        constraints: {cap: x <= 5}
    """
    price = fmolp.sensitivity(load_text(text), solver=solver).constraints["cap"]
    derivative = 2 * math.exp(-1) / (1 - math.exp(-2)) / 10
    assert (price.price_down, price.price_up, price.range) == (
        pytest.approx(derivative),
        pytest.approx(derivative),
        None,
    )


def test_whole_numbers_have_intervals_but_no_prices(load_text, solver):
    text = """
        variables: {p: {type: binary}, q: {type: binary}, r: {type: binary}}
        objectives: {z: {maximize: 10 p + 6 q + 3 r}}
        constraints: {room: 2 p + q + r <= 2}
    """
    report = fmolp.sensitivity(load_text(text), solver=solver)
    intervals = [one.efficient for one in report.objectives["z"].coefficients.values()]
    assert intervals == [pytest.approx(ends) for ends in [(9, math.inf), (-math.inf, 7), (-math.inf, 4)]]
    assert report.constraints["room"].price_up is None
    assert "no shadow prices" in report.notes[0]


def test_a_targets_coefficient_is_efficient_until_the_target_is_passed(load_text, solver):
    text = """
        variables: {x: {max: 2}}
        objectives: {z: {target: 3 x, aspiration: 10, tolerance: 10}}
    """
    coefficient = fmolp.sensitivity(load_text(text), solver=solver).objectives["z"].coefficients["x"]
    assert (coefficient.satisfaction, coefficient.efficient) == (pytest.approx((3, 7)), pytest.approx((0, 5)))


@pytest.mark.parametrize(("sense", "expected"), [("maximize", (4, math.inf)), ("minimize", (0, 5))])
def test_the_price_of_a_ranges_end_holds_no_further_than_its_other_end(load_text, sense, expected):
    text = f"""
        variables: [x]
        objectives: {{z: {{{sense}: x}}}}
        constraints: {{band: 4 <= x <= 5}}
    """
    assert fmolp.sensitivity(load_text(text)).constraints["band"].range == pytest.approx(expected)


def test_a_whole_number_past_a_target_is_no_rival_until_it_is_nearer(load_text, solver):
    # At x = 5, c x misses 5.4 by less than 6 c does up to c = 10.8 / 11, and than 4 c does up to 10.8 / 9.
    text = """
        variables: {x: {type: integer, max: 9}}
        objectives: {near: {target: x, aspiration: 5.4, tolerance: 3}}
    """
    report = fmolp.sensitivity(load_text(text), solver=solver)
    assert report.objectives["near"].coefficients["x"].efficient == pytest.approx((10.8 / 11, 10.8 / 9))


def test_a_rival_as_near_to_another_aspiration_wins_by_the_other_objectives(load_text):
    # 5 x + c y is 10 + c for the plan and 15 + c for x = 3. From c = -3.5 down, 4 is the plan's nearest
    # aspiration, and the rival is just as near to 9.
    text = """
        variables: {x: {type: integer, min: 2, max: 3}, y: {min: 1, max: 1}}
        objectives:
          near: {target: 5 x, aspiration: {one_of: [4, 9]}, tolerance: 2}
          more: {maximize: x, aspiration: 2, tolerance: 1}
    """
    low, _ = fmolp.sensitivity(load_text(text)).objectives["near"].coefficients["y"].efficient
    assert low == pytest.approx(-3.5)
