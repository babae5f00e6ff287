"""An integer objective's least step is a gain, however large its value."""

import pytest

import fmolp_cli as fmolp


@pytest.mark.parametrize("solver", ["cbc", "highs"])
@pytest.mark.parametrize(("dear", "cheap"), [("3000000001", "3000000000"), ("50000.01", "50000")])
def test_a_plan_that_wastes_one_step_is_dominated(dear, cheap, solver, load_text):
    problem = load_text(f"""
variables: {{a: {{type: binary}}, b: {{type: binary}}}}
objectives:
  cost: {{minimize: {dear} a + {cheap} b}}
  sites: {{maximize: a + b}}
constraints: [a + b <= 1]
""")
    wasteful = fmolp.evaluate(problem, {"a": 1, "b": 0}, solver=solver)
    assert wasteful.checks.pareto_optimal is False
    assert f"another has cost {cheap} instead of {dear}," in wasteful.warnings[-1]
    assert fmolp.evaluate(problem, {"a": 0, "b": 1}, solver=solver).checks.pareto_optimal is True
