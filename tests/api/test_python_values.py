import datetime
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pulp
import pytest

import fmolp_cli as fmolp

PLANTS, MARKETS = ["Seattle", "San Diego"], ["New York", "Chicago", "Topeka"]
MILES = pd.DataFrame([[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]], PLANTS, MARKETS)
LEAST_COST = 153.675  # of Dantzig's transport problem, at 0.09 for each thousand miles


def transport(sets=(), **data):
    return {
        "sets": {"plants": MILES.index, "markets": np.array(MARKETS), **dict(sets)},
        "data": {
            "rate": np.float64(0.09),
            "supply": pd.Series([350, 600], PLANTS),
            "demand": dict(zip(MARKETS, np.array([325, 300, 275]), strict=True)),
            "miles": MILES,
            **data,
        },
        "variables": {"ship": {"over": ("plants", "markets"), "max": np.inf}},
        "objectives": {
            "cost": {"minimize": "sum(rate * miles[p, m] * ship[p, m] for p in plants for m in markets)"}
        },
        "constraints": {
            "out": {"for": "p in plants", "expr": "sum(ship[p, m] for m in markets) <= supply[p]"},
            "in_full": {"for": "m in markets", "expr": "sum(ship[p, m] for p in plants) >= demand[m]"},
        },
    }


def cost(problem):
    return fmolp.solve(problem, solver="highs").objectives["cost"].value


LONG = MILES.stack().rename_axis(["plant", "market"]).rename("miles")


@pytest.mark.parametrize(
    "miles",
    [
        MILES,
        MILES.iloc[::-1, ::-1],
        MILES.astype("Float64"),
        LONG,
        LONG.to_frame("value"),
        LONG.to_dict(),
        MILES.T.to_dict(),
        dict(MILES.iterrows()),
        LONG.map(lambda miles: (miles - 1, miles, miles + 1)),
        MILES.map(lambda miles: f"tri({miles} - 1, {miles}, {miles} + 1)"),
        {key: np.array([miles - 1, miles, miles, miles + 1]) for key, miles in LONG.items()},
        {**LONG[LONG != 2.5].to_dict(), "default": 2.5},
        {"file": LONG.reset_index(), "index": ["plant", "market"], "value": "miles"},
        {"file": MILES.rename_axis("plant"), "index": "plant", "columns": "markets"},
    ],
)
def test_a_table_is_taken_as_it_is_held(miles):
    assert cost(fmolp.load(transport(miles=miles))) == pytest.approx(LEAST_COST)


@pytest.mark.parametrize(
    "plants",
    [
        tuple(PLANTS),
        set(PLANTS),
        dict.fromkeys(PLANTS).keys(),
        LONG.reset_index()["plant"],
        {"members": MILES.index},
        {"file": LONG.reset_index(), "column": "plant"},
    ],
)
def test_a_set_is_any_collection(plants):
    assert cost(fmolp.load(transport({"plants": plants}))) == pytest.approx(LEAST_COST)


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(1, 4),
        pd.Index([0.5, 1.0, 1.5]),
        pd.date_range("2027-01-04", periods=3),
        pd.Index(["no", "null", "1..3"]),
    ],
)
def test_a_result_aligns_with_the_data_that_went_in(index):
    most = pd.Series([1 / 3, 2.0, 3.0], index)
    problem = {
        "sets": {"steps": index},
        "data": {"most": most},
        "variables": {"x": {"for": "t in steps", "max": "most[t]"}},
        "objectives": {"all": {"maximize": "sum(x[t] for t in steps)"}},
    }
    plan = fmolp.solve(fmolp.load(problem), solver="highs").to_frame("x")["value"]
    assert (plan - most).tolist() == [0, 0, 0]


@pytest.mark.parametrize(("notation", "fuzzy"), [("points", [1, 2, 2, 3]), ("spreads", [-1, 1, 1, 4])])
def test_a_tuple_follows_the_notation(notation, fuzzy):
    problem = {
        "notation": notation,
        "data": {"price": (1, 2, 3)},
        "variables": {"x": {"min": 1, "max": 1}},
        "objectives": {"z": {"minimize": "price * x"}},
    }
    for loaded in fmolp.load(problem), fmolp.load(problem, set={"price": np.array([1, 2, 3])}):
        assert fmolp.solve(loaded, solver="highs").to_dict()["objectives"]["z"]["fuzzy"] == fuzzy


@pytest.mark.parametrize("routes", [LONG.index, list(LONG.index), set(LONG.index)])
def test_a_set_may_hold_combinations(routes):
    problem = transport({"routes": routes})
    problem["variables"]["ship"]["over"] = "routes"
    assert cost(fmolp.load(problem)) == pytest.approx(LEAST_COST)


def test_a_polars_frame_stands_for_a_file():
    frame = pl.DataFrame(LONG.reset_index().to_dict("list"))
    miles = {"file": frame, "index": ["plant", "market"], "value": "miles"}
    assert cost(fmolp.load(transport(miles=miles))) == pytest.approx(LEAST_COST)
    with pytest.raises(fmolp.InvalidInput, match=r"^data\.miles: a Polars frame has no index"):
        fmolp.load(transport(miles=frame))


def test_text_and_truth_values_serve_in_filters():
    problem = transport(coast=pd.Series(["West", "South"], PLANTS), open=pd.Series([True, False], PLANTS))
    problem["objectives"]["cost"] = {
        "minimize": "sum(ship[p, m] for p in plants for m in markets if open[p])"
    }
    problem["constraints"]["cap"] = (
        "sum(ship[p, m] for p in plants for m in markets if coast[p] == 'South') <= 560"
    )
    loaded = fmolp.load(problem)
    assert cost(loaded) == pytest.approx(900 - 560)
    assert cost(loaded.changed(set={"coast": {"Seattle": "South", "San Diego": "West"}})) == pytest.approx(
        300
    )


def test_lists_of_numbers_stay_lists_where_a_key_takes_one():
    objectives = {
        "near": {"target": "x", "aspiration": {"one_of": [1, 5, 9]}, "tolerance": 4},
        "much": {"maximize": "x", "membership": {"shape": "piecewise", "points": [(0, 0), (4, 0.8), (6, 1)]}},
    }
    problem = {
        "variables": {"x": {"max": 5}},
        "objectives": objectives,
        "ranking": {"weights": (0, 0.5, 0.5, 0)},
    }
    assert fmolp.solve(fmolp.load(problem), solver="highs").satisfaction == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("data", "says"),
    [
        ({"miles": MILES.where(MILES != 1.4)}, r"^data.miles: at `\[San Diego,Topeka\]`, NaN"),
        ({"miles": pd.concat([LONG, LONG.tail(1)])}, r"^data.miles: `\[San Diego,Topeka\]` is repeated"),
        ({"miles": MILES.to_numpy()}, "^data.miles: .*no members"),
        ({"miles": {("a", "b"): 1, "a": 2}}, "^data.miles: .*number of indices"),
        ({"supply": pd.Series([1, 2], ["Seattle", None])}, "^data.supply: a member is missing"),
        ({"supply": {"Seattle": None}}, r"^data.supply: at `\[Seattle\]`, None is no number"),
        ({"supply": pd.Series(dtype=float)}, "^data.supply: this table is empty"),
        ({"rate": (3, 2, 1)}, "^data.rate: .*must ascend"),
        ({"rate": [1, 2, 3]}, "^data.rate: a list could mean"),
        ({"rate": 10**400}, "^data.rate: "),
        ({"rate": pulp.LpAffineExpression()}, "^data.rate: "),
        ({"rate": 1j}, "^data.rate: a `complex`"),
        ({"rate": datetime.timedelta(1)}, "^data.rate: a `timedelta`"),
        ({"rate": "2 * price"}, "^data.rate: .*`price`"),
    ],
)
def test_a_wrong_value_names_its_key(data, says):
    with pytest.raises(fmolp.InvalidInput, match=says):
        fmolp.load(transport(**data))


def test_a_mapping_that_holds_itself_is_refused():
    problem = transport()
    problem["constraints"]["again"] = problem["data"]["miles"] = problem
    with pytest.raises(fmolp.InvalidInput, match="nest"):
        fmolp.load(problem)


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ({"path": 7}, "^path: "),
        ({"path": MILES}, "^path: "),
        ({"path": {}}, "^problem: "),
        ({"scenario": 1}, "^scenario: "),
        ({"scenario": "none"}, "^scenario: "),
        ({"method": "fastest"}, "^method: "),
        ({"set": 3}, "^set: "),
        ({"set": {3: 3}}, "^set: "),
        ({"set": ["rate"]}, "^set: "),
        ({"set": {"rte": 1}}, "^set: .*did you mean `rate`"),
        ({"set": {"rate": None}}, "^set.rate: "),
        ({"set": {"rate": float("nan")}}, "^set.rate: NaN"),
        ({"set": {"rate": MILES}}, "^set.rate: "),
        ({"set": {"ship.max": MILES}}, "^set.ship.max: "),
        ({"set": {"miles": MILES["Topeka"]}}, "^set.miles: "),
    ],
)
def test_a_wrong_argument_of_load_is_named(arguments, says):
    with pytest.raises(fmolp.InvalidInput, match=says) as raised:
        fmolp.load(**{"path": transport(), **arguments})
    assert "--" not in str(raised.value)


def test_set_takes_tables_and_numbers():
    problem = fmolp.load(transport(), set={"miles": 2 * MILES, "rate": np.float32(0.25), "ship.max": np.inf})
    assert cost(problem) == pytest.approx(LEAST_COST * 2 * 0.25 / 0.09)


def test_changes_add_up_and_read_no_file(tmp_path):
    LONG.to_csv(tmp_path / "miles.csv")
    miles = {"file": tmp_path / "miles.csv", "index": ["plant", "market"], "value": "miles"}
    problem = fmolp.load({**transport(miles=miles), "scenarios": {"dear": {"set": {"rate": 0.18}}}})
    (tmp_path / "miles.csv").unlink()
    longer = problem.changed(set={"miles.scale": 3})
    costs = [cost(each) for each in (problem, longer, longer.changed(scenario="dear"))]
    assert costs == pytest.approx([LEAST_COST, 3 * LEAST_COST, 6 * LEAST_COST])
    with pytest.raises(fmolp.InvalidInput, match=r"^scenario: "):
        problem.changed(scenario=["dear"])


def test_a_problem_keeps_its_data_when_the_frames_change():
    miles = MILES.copy()
    problem = fmolp.load(transport(miles=miles))
    miles.iloc[:, :] = 0.0
    assert cost(pickle.loads(pickle.dumps(problem)).changed(set={"rate": 0.9})) == pytest.approx(
        10 * LEAST_COST
    )


def test_a_plan_may_be_a_frame():
    problem = fmolp.load(transport())
    solution = fmolp.solve(problem, solver="highs")
    shipments = solution.to_frame("ship")
    for plan in solution, solution.to_frame(), {"ship": shipments}, {"ship": shipments["value"].unstack()}:
        assert fmolp.evaluate(problem, plan, solver="highs").objectives["cost"].value == pytest.approx(
            LEAST_COST
        )


def workshop():
    model = pulp.LpProblem("workshop", pulp.LpMaximize)
    chairs, tables = model.add_variable("chairs", 0), model.add_variable("tables", 0, cat="Integer")
    model += 3 * chairs + 10 * tables, "profit"
    model += chairs + 3 * tables <= 10, "wood"
    return model


def test_a_pulp_model_is_solved_as_it_is():
    solution = fmolp.solve(fmolp.load(workshop()), solver="highs")
    assert (solution.name, dict(solution.variables)) == ("workshop", {"chairs": 1, "tables": 3})


def test_a_pulp_model_takes_goals():
    # Four tables leave wood at degree 1/3. Three tables and c chairs give 3c / 10 = (4 - c) / 3.
    problem = {
        "model": {"file": workshop(), "objective": "profit", "flexible": {"wood": {"tolerance": 3}}},
        "objectives": {"profit": {"aspiration": 40, "tolerance": 10}},
    }
    assert fmolp.solve(fmolp.load(problem), solver="highs").satisfaction == pytest.approx(12 / 19)
