import pickle
import subprocess
import sys

import pandas as pd
import pytest

import fmolp_cli as fmolp

# Each market gets its need from its cheaper plant, in each week.
NETWORK = """\
sets: {plants: [Lyon, "Oslo, N"], weeks: 1..2, days: [2027-01-04, 2027-01-05]}
data: {need: {1: 10, 2: 30}, room: 25, price: {Lyon: 1, "Oslo, N": 3}}
variables:
  ship: {over: [plants, weeks]}
  staff: {over: [days], min: 2, max: 2}
  spare: {max: 0}
objectives:
  cost: {minimize: "sum(price[p] * ship[p, w] for p in plants for w in weeks)"}
constraints:
  demand: {for: w in weeks, expr: "sum(ship[p, w] for p in plants) >= need[w]"}
  spare: {for: w in weeks, expr: "ship['Lyon', w] <= room"}
scenarios:
  small: {set: {room: 20}}
"""
PAIR = """\
variables: [x, y]
objectives: {first: {maximize: x}, status: {maximize: y}}
constraints: {room: x + 2 y <= 8}
"""


@pytest.fixture
def network(load_text):
    return load_text(NETWORK)


@pytest.fixture
def solution(network):
    return fmolp.solve(network, solver="highs")


def test_a_family_is_indexed_by_its_sets(solution):
    index = pd.MultiIndex.from_product([["Lyon", "Oslo, N"], [1, 2]], names=["plants", "weeks"])
    pd.testing.assert_frame_equal(solution.to_frame("ship"), pd.DataFrame({"value": [10.0, 25, 0, 5]}, index))


def test_dates_come_back_as_dates(solution):
    assert solution.to_frame("staff").loc[pd.Timestamp("2027-01-05"), "value"] == 2


def test_constraints_have_their_slack(solution):
    assert solution.to_frame("constraints.spare")["slack"].to_dict() == {1: 15, 2: 0}


def test_without_a_name_a_solution_gives_its_plan(solution):
    assert solution.to_frame()["value"].to_dict() == dict(solution.variables)
    assert solution.to_frame("objectives").loc["cost", "value"] == 50


def test_a_fuzzy_variable_is_a_tuple(load_text):
    text = "{variables: {x: {type: fuzzy}}, objectives: {z: {minimize: x}}, compare: points, "
    frame = fmolp.solve(load_text(text + "constraints: ['x = (1, 2, 3, 4)']}"), solver="highs").to_frame("x")
    assert frame["value"].tolist() == [(1, 2, 3, 4)]


@pytest.mark.parametrize(
    ("name", "advice"),
    [("shp", "did you mean `ship`"), ("spare", "`constraints.spare` or `variables.spare`"), (3, "a string")],
)
def test_a_wrong_name_gets_advice(name, advice, solution):
    with pytest.raises(fmolp.InvalidInput, match=f"^name: .*{advice}"):
        solution.to_frame(name)


def test_no_plan_is_no_frame(load_text):
    with pytest.raises(fmolp.InvalidInput, match="infeasible"):
        fmolp.solve(load_text(NETWORK, set={"spare.min": 0, "ship.max": 1}), solver="highs").to_frame("ship")


def test_a_sweep_has_a_row_for_each_point(network):
    sweep = fmolp.sweep(network, "room=20,30", solver="highs")
    assert sweep.to_frame()["cost"].to_dict() == {20: 60, 30: 40}
    with pytest.raises(fmolp.InvalidInput, match="plans=True"):
        sweep.to_frame("ship")


def test_a_family_of_a_series_is_indexed_by_its_points_too(network):
    frame = fmolp.scenarios(network, solver="highs").to_frame("ship")
    assert frame.index.names == ["scenario", "plants", "weeks"]
    assert frame.loc[("small", "Oslo, N", 2), "value"] == 10


def test_the_other_results_have_a_main_table(load_text, network):
    pair = load_text(PAIR)
    assert fmolp.front(pair, solver="highs").to_frame().values.tolist() == [[0, 4], [8, 0]]
    row = fmolp.compare(pair, solver="highs").to_frame().loc["max-min"]
    assert (row["status"], row["objectives.status"]) == ("optimal", pytest.approx(2))
    assert fmolp.sensitivity(network, solver="highs").to_frame().loc["demand[2]", "price_up"] == 3


def test_without_pandas_the_error_says_how_to_get_it(solution, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(fmolp.InvalidInput, match="install"):
        solution.to_frame()


@pytest.mark.parametrize(("name", "start"), [("a.JSON", b"{"), ("a.xlsx", b"PK"), ("a.csv", b"table,")])
def test_a_result_is_saved_in_the_format_of_the_suffix(name, start, solution, tmp_path):
    solution.save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize("name", ["plan.docx", "missing/plan.csv"])
def test_a_path_that_cannot_be_saved_is_named(name, solution, tmp_path):
    with pytest.raises(fmolp.InvalidInput, match=r"^path: "):
        solution.save(tmp_path / name)


def test_a_result_that_was_only_unpickled_shows_itself(solution):
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer)._repr_html_())"
    ran = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(solution), capture_output=True)
    assert b"<table" in ran.stdout
