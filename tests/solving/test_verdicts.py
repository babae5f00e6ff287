"""What is called feasible, optimal or efficient follows the definitions."""

import pytest

import fmolp_cli as fmolp


def test_a_level_inside_the_hyperbolic_jump_is_not_reached_at_degree_0(load_text, solver):
    text = """
        variables: {x: {type: integer, max: 2}}
        objectives:
          a: {maximize: x, aspiration: 20, tolerance: 20}
          b: {minimize: x, aspiration: 0, tolerance: 2, membership: {shape: hyperbolic, steepness: 2}}
    """
    solution = fmolp.solve(load_text(text), solver=solver)
    assert (solution.variables["x"], solution.satisfaction) == pytest.approx((1, 1 / 20))
    assert solution.stages[0].value == pytest.approx(1 / 20)


@pytest.mark.parametrize(("x", "efficient"), [(105, False), (97, False), (100, True)])
def test_a_targets_distance_counts_in_tolerances_of_its_side(load_text, x, efficient):
    text = """
        variables: {x: {max: 105}}
        objectives: {staff: {target: x, aspiration: 100, tolerance: {below: 1, above: 50}}}
    """
    assert fmolp.evaluate(load_text(text), {"x": x}, solver="highs").checks.pareto_optimal is efficient


@pytest.mark.parametrize(("big", "efficient"), [(0, True), (1, False)])
def test_the_nearer_value_is_not_better_on_the_narrow_side(load_text, big, efficient):
    text = """
        variables: {big: {type: binary}}
        objectives: {staff: {target: 105 - 8 big, aspiration: 100, tolerance: {below: 4, above: 50}}}
    """
    assert fmolp.evaluate(load_text(text), {"big": big}, solver="highs").checks.pareto_optimal is efficient


def test_the_pareto_test_may_throw_a_switch(load_text):
    text = """
        variables: {x: {max: 10}, night: {type: binary}}
        objectives: {output: {maximize: x, aspiration: 10, tolerance: 20, when: night}}
        constraints: {hours: x <= 5 + 5 night}
    """
    better = fmolp.evaluate(load_text(text), {"x": 5, "night": 0}, solver="highs").better
    assert dict(better.variables) == {"x": 10, "night": 1}


@pytest.mark.parametrize(("least", "feasible"), [(1, True), (1.5, False)])
def test_a_plan_must_meet_the_least_total_degree(load_text, least, feasible):
    text = """
        variables: [a, b]
        objectives: {z: {maximize: a + b}}
        constraints:
          first: {expr: a <= 10, tolerance: 4, alpha: 0.5}
          second: {expr: b <= 10, tolerance: 4, alpha: 0.5}
    """
    problem = load_text(text, set={"method.min_total_degree": least})
    evaluated = fmolp.evaluate(problem, {"a": 12, "b": 12}, solver="highs")
    assert evaluated.checks.feasible is feasible
    assert evaluated.violations == ({} if feasible else {"method.min_total_degree": 0.5})


@pytest.mark.parametrize("method", ["goal-lexicographic", "lexicographic"])
@pytest.mark.parametrize("room", [100, 100.5])
def test_a_first_priority_loses_not_a_cent(load_text, solver, method, room):
    text = f"""
        variables: {{north: {{type: integer, max: 100}}, south: {{type: integer, max: 100}}}}
        objectives:
          revenue: {{maximize: 25000000.01 north + 25000000 south, aspiration: 1e10, priority: 1}}
          presence: {{maximize: south, aspiration: 100, priority: 2}}
        constraints: {{contracts: north + south <= {room}}}
    """
    solution = fmolp.solve(load_text(text, method=method), solver=solver)
    assert dict(solution.variables) == {"north": 100, "south": 0}


def test_cents_beside_a_large_constant_are_held(load_text, solver):
    text = """
        method: max-min
        variables: {x: {type: integer, max: 2}, y: {type: integer, max: 2}}
        objectives:
          cost: {minimize: 2e9 - 3000000.49 x - 2000000.01 y}
          gain: {maximize: 2e9 + 2000000 x + 3000000.02 y}
        constraints: {room: x + y <= 2}
    """
    solution = fmolp.solve(load_text(text), solver=solver)
    assert (solution.status, dict(solution.variables)) == ("optimal", {"x": 1, "y": 1})
    assert solution.checks.pareto_optimal and solution.checks.fuzzy_efficient


def test_an_equality_that_no_whole_numbers_meet_is_the_whole_conflict(load_text, solver):
    text = """
        variables: {a: {type: integer}, b: {type: integer}}
        objectives: {crates: {minimize: a + b}}
        constraints: {room: a + b >= 1, net: 6 a - 4 b = 15}
    """
    solution = fmolp.solve(load_text(text), solver=solver)
    assert solution.message == "`net` cannot hold in whole numbers"


def test_each_choice_has_its_own_tolerance(load_text, solver):
    text = """
        variables: {x: {max: 10}}
        objectives:
          level: {target: x, aspiration: {one_of: [4, 12]}, tolerance: {one_of: [8, 3]}}
          output: {maximize: x, aspiration: 10, tolerance: 10}
    """
    assert fmolp.solve(load_text(text), solver=solver).variables["x"] == pytest.approx(20 / 3)


def test_export_writes_a_held_optimum_as_the_number_it_is(load_text):
    text = """
        method: lexicographic
        variables: [a, b]
        objectives: {first: {minimize: a + b}, second: {minimize: a, priority: 2}}
        constraints: {need: 0.3 a + 0.3 b >= 5.1}
    """
    assert "a + b <= 17\n" in fmolp.export(load_text(text), stage=2)
