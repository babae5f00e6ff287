"""Expected shares come from the triangle (8, 10, 20): it passes t >= 10 with probability (20 - t)² / 120."""

import csv

import pytest

import fmolp_cli as fmolp

HOLDS = 1 - 8**2 / 120
BUDGET = """
    name: Budget
    sets: {{S: [a, b]}}
    data:
      price: tri(8, 10, 20)
      twice: 2 price
      each: {{for: s in S, value: "tri(8, 10, 20)"}}
    variables: {{x: {{max: 100}}, spare: {{max: 0}}, on: {{type: binary, max: 0}}}}
    expressions: {{spent: price * x}}
    objectives: {{output: {{maximize: x}}}}
    constraints: {{{rows}}}
"""


def stressed(load_text, rows, changes=None, **options):
    return fmolp.stress(load_text(BUDGET.format(rows=rows), set=changes or {}), solver="highs", **options)


@pytest.mark.parametrize(
    ("rows", "changes", "reliability"),
    [
        ("a: spent <= 1200, b: twice * x <= 2400", {}, HOLDS),
        ("a: {for: s in S, expr: price * x <= 1200}", {}, HOLDS),
        ("a: {for: s in S, expr: 'each[s] * x <= 1200'}", {}, HOLDS**2),
        ("a: {for: s in S, expr: 'tri(8, 10, 20) x <= 1200'}", {}, HOLDS**2),
        ("a: spent <= 1200, b: 1200 >= price * x", {"b.coef[x]": "tri(8, 10, 20)"}, HOLDS**2),
        ("a: spent + 50 <= 1250", {"a.rhs": 1400}, 1 - 6**2 / 120),
        ("a: spent <= 2400, b: twice * x <= 4800", {"price.scale": 2}, HOLDS),
        ("a: 900 <= spent <= 1200", {}, HOLDS - 1 / 24),
        ("a: {expr: spent <= 1200, tolerance: 200, alpha: 1}", {}, 1 - 6**2 / 120),
        ("a: 'max(spent, 5) <= 1200'", {}, HOLDS),
        ("a: sqrt(price) * x <= 100 sqrt(12)", {}, HOLDS),
        ("a: spent / x <= 12", {}, HOLDS),
        ("a: rank(spent) <= 1200, b: 'spent <= upper(price) * x'", {}, 1),
        ("a: {expr: spent <= 1000, when: on}", {}, 1),
        ("a: spent = 1200", {}, 1),
        ("a: x <= 100", {"output.max": 100, "output.coef[x]": "tri(0.5, 1, 1.5)"}, 0.5),
    ],
)
def test_reliability(load_text, rows, changes, reliability):
    assert stressed(load_text, rows, changes).reliability == pytest.approx(reliability, abs=0.015)


def test_the_figures_of_a_row_and_an_expression(load_text):
    found = stressed(load_text, "a: spent <= 1200, b: spent = 1200", draws=100_000).to_dict()
    mean_excess = 100 * 8**3 / 360
    assert found["constraints"]["a"] == pytest.approx(
        {"holds": HOLDS, "mean_excess": mean_excess, "worst_excess": 800}, rel=0.02
    )
    # E|G| = 2 E max(G, 0) - E G.
    assert found["constraints"]["b"] == pytest.approx({"mean_gap": 2 * mean_excess - 200 / 3}, rel=0.02)
    spent = {
        "mean": 3800 / 3,
        "p05": 800 + 100 * 1.2**0.5,
        "p50": 2000 - 100 * 60**0.5,
        "p95": 2000 - 100 * 6**0.5,
    }
    assert found["expressions"]["spent"] == pytest.approx(spent, rel=0.005)
    low, high = found["reliability_interval"]
    assert (high - low) / 2 == pytest.approx(1.96 * (HOLDS * (1 - HOLDS) / 1e5) ** 0.5, rel=0.01)


def test_correlation_ties_the_entries_of_a_table(load_text):
    rows = "a: {for: s in S, expr: 'each[s] * x <= 1200'}"
    assert stressed(load_text, rows, correlation=1).reliability == pytest.approx(HOLDS, abs=0.015)


def test_drivers_share_the_variance(load_text):
    drivers = stressed(load_text, "a: '(2 price + each[b]) x <= 3600'").to_dict()["drivers"]["a"]
    assert {one["data"]: one["share"] for one in drivers} == pytest.approx({"price": 0.8, "each[b]": 0.2})


def test_a_seed_gives_the_same_result_on_any_number_of_processes(load_text):
    first, second, other = (
        stressed(load_text, "a: spent <= 1200", **options).to_dict()
        for options in ({}, {"jobs": 2}, {"seed": 1})
    )
    assert first == second
    assert first["reliability"] != other["reliability"]


def test_a_given_plan_that_breaks_a_crisp_row_never_holds(load_text):
    assert stressed(load_text, "a: spent <= 1200, b: x <= 50", plan={"x": 55}).reliability == 0
    assert stressed(load_text, "a: spent <= 1200", plan={"x": 75}).reliability == pytest.approx(
        1 - 4**2 / 120, abs=0.015
    )


def test_satisfaction_follows_the_drawn_degrees(load_text):
    # The degree is 1 - (100 price - 1200) / 800, and the price's 95th percentile is 20 - sqrt(6).
    found = stressed(load_text, "a: {expr: spent <= 1200, tolerance: 800, alpha: 1}").to_dict()[
        "satisfaction"
    ]
    assert (found["p05"], found["p95"]) == pytest.approx((6**0.5 / 8, 1), abs=0.02)


def test_a_sweep_shows_what_safety_costs_in_every_format(load_text, tmp_path):
    problem = load_text(BUDGET.format(rows="a: spent <= 1200"))
    sweep = fmolp.stress(problem, "necessity=0.5,1", solver="highs")
    assert [point.stress.solution.variables["x"] for point in sweep.points] == pytest.approx([80, 60])
    assert [point.stress.reliability for point in sweep.points] == pytest.approx(
        [1 - 5**2 / 120, 1], abs=0.015
    )
    for result in (sweep, sweep.points[0].stress):
        for suffix in ("md", "tex", "xlsx", "svg", "csv"):
            result.save(tmp_path / f"stress.{suffix}")
        assert "draws" in (tmp_path / "stress.md").read_text(encoding="utf-8")
    with (tmp_path / "stress.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["table"] == "constraints"]
    assert [float(row["holds"]) for row in rows] == [sweep.points[0].stress.reliability]


def test_without_a_plan_the_status_is_the_solves(load_text):
    stress = stressed(load_text, "a: spent >= 5000")
    assert (stress.status, stress.reliability) == ("infeasible", None)


def test_fuzzy_data_that_is_only_a_bound_is_not_drawn(load_text):
    text = "data: {cap: 'tri(1, 2, 4)'}\nvariables: {x: {max: cap}}\nobjectives: {z: {maximize: x}}"
    with pytest.raises(fmolp.InvalidInput, match="bounds and conditions take its rank"):
        fmolp.stress(load_text(text))


@pytest.mark.parametrize(
    ("variables", "row", "options", "says"),
    [
        ("[x]", "x <= 1", {}, "no fuzzy data"),
        ("{x: {type: fuzzy}}", "(1, 2, 3) x <= 1", {}, "fuzzy variable"),
        ("[x]", "(1, 2, 3) x <= 1", {"draws": 0}, "at least one draw"),
        ("[x]", "(1, 2, 3) x <= 1", {"correlation": 1.5}, "from 0 to 1"),
    ],
)
def test_what_cannot_be_stressed(load_text, variables, row, options, says):
    problem = load_text(f"variables: {variables}\nobjectives: {{z: {{maximize: x}}}}\nconstraints: ['{row}']")
    with pytest.raises(fmolp.InvalidInput, match=says):
        fmolp.stress(problem, **options)
