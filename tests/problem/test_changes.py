"""`--set`, `--method` and scenarios."""

import pickle

import pytest

import fmolp_cli as fmolp
from fmolp_cli.problem.changes import changed
from fmolp_cli.problem.problem import Changes

PROBLEM = """
    sets: {S: [a, b, c]}
    data:
      rate: 2
      level: 0.5
      price: {a: 10 rate, b: 20 rate, default: rate}
      stock: {file: stock.csv, index: k, value: v, default: 3 rate}
    feasibility: level
    variables: {x: {over: S, max: 9}, y: }
    objectives:
      z: {maximize: "sum(price[s] x[s] for s in S) + y", aspiration: 100, tolerance: 50}
    constraints:
      hard: y + 1 <= x['a'] + 5
      each:
        for: s in S
        expr: x[s] <= stock[s]
        tolerance: 1
      band: {expr: 1 <= y + 1 <= 8, tolerance: 10%}
    method: {name: torabi-hassini, gamma: 0.7}
    scenarios:
      other:
        add: {variables: [w], constraints: [w <= 1]}
        set: {"z.coef[w]": 6, rate: 3}
        remove: {variables: y, constraints: ["each[b]"]}
"""


@pytest.fixture(autouse=True)
def stock(tmp_path):
    (tmp_path / "stock.csv").write_text("k,v\na,7\n")


def limits(problem):
    return {name: row.rhs for name, row in fmolp.evaluate(problem, {}, solver="highs").constraints.items()}


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ([], [20, 40, 2, 1]),
        (["rate=3"], [30, 60, 3, 1]),
        (["rate=2 rate"], [40, 80, 4, 1]),
        (["price[a]=5", "rate=3"], [5, 60, 3, 1]),
        (["rate=3", "price[a]=5"], [5, 60, 3, 1]),
        (["z.coef[x[b]]=7", "rate=1"], [10, 7, 1, 1]),
        (["price[b]=[1, 2, 4]", "z.coef[y]=0"], [20, (1, 2, 2, 4), 2, 0]),
    ],
)
def test_what_is_computed_from_data_follows_it(load_text, coefficients, settings, expected):
    found = coefficients(load_text(PROBLEM, set=settings))
    assert found == dict(zip(["x[a]", "x[b]", "x[c]", "y"], expected, strict=True))


def test_defaults_follow_data_too(load_text):
    problem = load_text(PROBLEM, set={"rate": 5, "level": 0.9})
    assert (limits(problem)["each[a]"], limits(problem)["each[b]"], problem.reading.level) == (7, 15, 0.9)


def test_a_limit_is_the_constant_with_variables_on_the_left(load_text):
    before = limits(load_text(PROBLEM))
    after = limits(load_text(PROBLEM, set={"hard.rhs": 9, "band.high": 6, "each[c].rhs": 1}))
    assert (before["hard"], before["band"]) == (4, (0, 7))
    assert after == before | {"hard": 9, "band": (0, 6), "each[c]": 1}


def test_alpha_counts_a_family_once_and_later_settings_win(load_text):
    problem = load_text(PROBLEM, set=["alpha=0.1", "alpha2=0.2", "each[b].alpha=0.3"])
    assert problem.constraints.rows["alpha"][1:].tolist() == [0.1, 0.3, 0.1, 0.2]


def test_worst_replaces_tolerance(load_text):
    (objective,) = load_text(PROBLEM, set={"z.worst": 20}).objectives
    assert (objective.worst, objective.tolerance) == (20, None)


def test_a_methods_options_stay_with_it(load_text):
    assert load_text(PROBLEM, method="torabi-hassini").method.options == {"gamma": "0.7"}
    assert load_text(PROBLEM, method="pareto").method.options == {}


def test_a_scenario_adds_sets_and_removes_before_set_applies(load_text, coefficients):
    problem = load_text(PROBLEM, scenario="other", set={"z.coef[w]": 8})
    assert coefficients(problem) == {"x[a]": 30, "x[b]": 60, "x[c]": 3, "w": 8}
    assert list(problem.constraints.names) == ["hard", "each[a]", "each[c]", "band", "c4"]


def test_a_change_leaves_its_origin_alone_even_in_another_process(load_text, coefficients):
    origin = pickle.loads(pickle.dumps(load_text(PROBLEM).origin))
    changed(origin, Changes("other", None, ("price[a]=1", "x.max=2")))
    assert coefficients(changed(origin, Changes(settings=("level=1",))))["x[a]"] == 20
    assert origin.variables.table["max"][0] == 9


@pytest.mark.parametrize(
    ("setting", "says"),
    [
        ("hard.rhs", "PARAMETER=VALUE"),
        ("hrad.rhs=1", "`hard.rhs`"),
        ("alpha7=1", "`alpha1` (each) or `alpha2` (band)"),
        ("alpha=2", "between 0 and 1"),
        ("hard.alpha=1", "set its `.tolerance` first"),
        ("band.rhs=1", "`.low` or `.high`"),
        ("z.coef[v]=1", "no variable `v`"),
        ("z.steepness=2", "no steepness"),
        ("rate=y", "holds a variable"),
    ],
)
def test_a_wrong_setting(refused, setting, says):
    ((message, at),) = refused(PROBLEM, set=[setting])
    assert says in message
    assert (at.file, at.text) == ("set", setting)  # as Python names the argument


def test_a_name_with_two_meanings_must_be_qualified(load_text, refused):
    text = PROBLEM.replace("level", "alpha")
    assert "`data.alpha`" in refused(text, set={"alpha": 1})[0].message
    assert load_text(text, set={"data.alpha": 1}).reading.level == 1
