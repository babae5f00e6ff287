import math

import pytest

import fmolp_cli as fmolp
from fmolp_cli.analysis.sensitivity.prices import Prices
from fmolp_cli.engines.engine import Outcome
from fmolp_cli.engines.simplex import DualSimplex, PrimalSimplex
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.solving.programs.solver import Solver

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


MIX = """
    variables: [chairs, tables]
    objectives:
      profit: {maximize: 45 chairs + 86 tables, aspiration: 8500, tolerance: 2000}
      waste: {minimize: 2 chairs + 5 tables, aspiration: 360, tolerance: 100}
    constraints:
      wood: 4 chairs + 9 tables <= 900
      labour: 3 chairs + 4 tables <= 480
"""


def test_worth_and_trade_offs_hold_every_other_goal(load_text, solver):
    # Along labour, 4 chairs replace 3 tables: profit -78 and waste -7. An hour at equal waste is
    # 5/7 chairs less 2/7 tables, and at equal profit 86/78 chairs less 45/78 tables.
    report = fmolp.sensitivity(load_text(MIX), solver=solver)
    assert report.constraints["labour"].worth == pytest.approx({"profit": 53 / 7, "waste": 53 / 78})
    assert report.constraints["wood"].worth == {"profit": 0, "waste": 0}
    assert report.objectives["profit"].trade_offs == pytest.approx({"waste": 7 / 78})
    assert report.objectives["waste"].trade_offs == pytest.approx({"profit": 78 / 7})


def test_an_objective_that_cannot_pay_has_no_trade_off_and_a_target_pays_in_distance(load_text):
    text = """
        variables: {x: {max: 10}, y: {max: 1}}
        objectives:
          more: {maximize: x, aspiration: 10, tolerance: 10}
          near: {target: 2 x, aspiration: 4, tolerance: 20}
          apart: {maximize: y, aspiration: 1, tolerance: 1}
    """
    rates = fmolp.sensitivity(load_text(text), solver="highs").objectives
    assert rates["more"].trade_offs == {"near": pytest.approx(2), "apart": None}
    assert rates["near"].trade_offs == {"more": pytest.approx(0.5), "apart": None}


def test_removal_by_degrees_can_differ_from_removal_by_values(load_text):
    text = """
        variables: {x: {max: 10}}
        objectives:
          a: {maximize: x, aspiration: 4, tolerance: 4}
          b: {minimize: x, aspiration: 6, tolerance: 4}
    """
    for objective in fmolp.sensitivity(load_text(text), solver="highs").objectives.values():
        assert (objective.efficient_without, objective.fuzzy_efficient_without) == (False, True)


def test_a_switch_may_turn_in_the_removal_test(load_text):
    text = """
        variables: {x: {max: 10}, night: {type: binary}}
        objectives:
          output: {maximize: x, aspiration: 10, tolerance: 20}
          noise: {minimize: x, aspiration: 0, tolerance: 1, when: night}
        constraints: {c: x <= 5 + 5 night}
    """
    assert fmolp.sensitivity(load_text(text), solver="highs").objectives["noise"].efficient_without is False


def test_a_convex_function_keeps_its_prices_in_the_users_names(load_text, solver):
    # x = 4 misses 10 by 6, at 3 a unit less the 1 that x costs.
    text = """
        variables: [x]
        objectives: {z: {minimize: 3 abs(x - 10) + x}}
        constraints: {cap: x <= 4}
    """
    report = fmolp.sensitivity(load_text(text), solver=solver)
    assert (list(report.constraints), list(report.variables)) == (["cap"], ["x"])
    assert report.constraints["cap"][3:6] == (pytest.approx(-2), pytest.approx(-2), pytest.approx((0, 10)))
    assert report.objectives["z"].coefficients["x"][::2] == (1, pytest.approx((-math.inf, 3)))


def test_a_ratios_price_is_for_a_unit_of_the_ratio(load_text, solver):
    # a = 100 r, and each unit of a in place of b gains 2.
    text = """
        variables: [a, b]
        objectives: {z: {maximize: 3 a + b}}
        constraints: {all: a + b <= 100, share: a / (a + b) <= 0.25}
    """
    price = fmolp.sensitivity(load_text(text), solver=solver).constraints["share"]
    assert price[:6] == (0.25, 0, None, pytest.approx(200), pytest.approx(200), None)
    assert price.worth == pytest.approx({"z": 200})


def test_a_ratios_price_is_taken_at_the_optimum_that_suits_each_side(load_text):
    # The profit (r - 0.5) b is 0 for any b from 10 to 30, so a higher r takes 30 and a lower one 10.
    text = """
        variables: {a: {}, b: {min: 10, max: 30}}
        objectives: {z: {maximize: a - 0.5 b}}
        constraints: {share: a / b <= 0.5}
    """
    price = fmolp.sensitivity(load_text(text), solver="highs").constraints["share"]
    assert (price.price_down, price.price_up) == pytest.approx((10, 30))


def test_rows_that_are_off_and_semicontinuous_variables_get_advice_from_the_data(load_text):
    text = """
        data: {need: 30}
        variables: {x: {type: semicontinuous, min: 32, max: 60}, rush: {type: binary}}
        objectives: {cost: {minimize: x + 50 rush}}
        constraints:
          meet: x + 40 rush >= need
          calm: {expr: x <= 5, when: rush}
    """
    report = fmolp.sensitivity(load_text(text), solver="highs").to_dict()
    assert [
        report["data"]["need"][way]["objectives"]["cost"]["value"] for way in ("down", "up")
    ] == pytest.approx([32, 33])
    assert (report["constraints"]["calm"]["rhs"], report["constraints"]["calm"]["slack"]) == (5, None)
    assert list(report["objectives"]["cost"]["coefficients"]) == ["x", "rush"]


def test_noise_in_a_plan_is_not_taken_for_room_to_move(load_text):
    # Three limits meet at (1, 1). Seen from just inside `both`, raising `first` would seem to gain 1.
    text = """
        variables: [x, y]
        objectives: {z: {maximize: x + y}}
        constraints: {first: x <= 1, second: y <= 1, both: x + y <= 2}
    """
    problem, solver = load_text(text), Solver.named("highs")
    first = solve_problem(problem, solver).first
    noisy = first._replace(optimum=first.optimum._replace(x=first.optimum.x - 3e-8))
    assert Prices(noisy, solver).of_constraint(0, False, True) == [(1, 1), (0, math.inf)]


@pytest.mark.parametrize("doubtful", [False, True])
def test_a_degenerate_optimum_has_two_prices_with_or_without_the_basis(load_text, monkeypatch, doubtful):
    if doubtful:
        monkeypatch.setattr(DualSimplex, "solve", lambda *_: Outcome.FAILED)
        monkeypatch.setattr(PrimalSimplex, "furthest", lambda *_: None)
    # All three meet at (40, 20). Less oven trades 2 cakes for a loaf in every 3 hours, down to no cakes.
    text = """
        variables: [loaves, cakes]
        objectives: {profit: {maximize: 3 loaves + 5 cakes}}
        constraints: {flour: 2 loaves + cakes <= 100, oven: loaves + 2 cakes <= 80, boxes: cakes <= 20}
    """
    report = fmolp.sensitivity(load_text(text), solver="highs")
    assert report.constraints["oven"][3:6] == (pytest.approx(7 / 3), 0, pytest.approx((50, math.inf)))
    assert report.objectives["profit"].coefficients["loaves"].efficient == pytest.approx((0, 10))
