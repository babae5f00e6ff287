import pytest

import fmolp_cli as fmolp

MOVING = """
    variables: {x: {max: 10}}
    objectives: {more: {maximize: x}, less: {minimize: x}}
    scenarios:
      tight: {set: {x.max: 4}}
"""


def test_a_scenario_is_also_measured_on_the_bases_goals(load_text, solver):
    tight = fmolp.scenarios(load_text(MOVING), solver=solver).to_dict()["scenarios"]["tight"]
    assert (tight["satisfaction"], tight["held"]["satisfaction"]) == pytest.approx((0.5, 0.4))
    assert tight["base_plan"]["violations"] == pytest.approx({"x.max": 1})


def test_the_bases_goals_are_those_after_its_settings(load_text):
    # With x from 2 to 10, the degree of `more` at 4 is 2 / 8.
    tight = fmolp.scenarios(load_text(MOVING, set={"x.min": 2}), solver="highs").scenarios["tight"]
    assert tight.held.satisfaction == pytest.approx(0.25)


def test_the_base_plan_must_meet_a_scenarios_total_degree(load_text):
    text = """
        variables: [a, b]
        objectives: {z: {maximize: a + b}}
        constraints:
          first: {expr: a <= 10, tolerance: 5, alpha: 0.5}
          second: {expr: b <= 10, tolerance: 5, alpha: 0.5}
        scenarios:
          stricter: {set: {method.min_total_degree: 1.5}}
          without: {remove: {variables: [b]}}
    """
    stricter, without = fmolp.scenarios(load_text(text), solver="highs").scenarios.values()
    assert not stricter.base_plan.feasible and stricter.held is None
    assert stricter.base_plan_breaks == pytest.approx({"method.min_total_degree": 0.5})
    assert without.base_plan_breaks == pytest.approx({"b": 12.5})


def test_the_base_plan_is_judged_by_the_functions_of_the_scenario(load_text):
    text = """
        data: {centre: 5}
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints: {near: abs(x - centre) <= 2}
        scenarios: {lower: {set: {centre: 1}}, higher: {set: {centre: 8}}}
    """
    lower, higher = fmolp.scenarios(load_text(text), solver="highs").scenarios.values()
    assert lower.base_plan_breaks == pytest.approx({"near": 4})
    assert (higher.base_plan.feasible, higher.base_plan.pareto_optimal) == (True, False)
