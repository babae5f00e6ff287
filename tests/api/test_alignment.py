"""A result's frame aligns with the frames that the problem came from."""

import pandas as pd
import pytest

import fmolp_cli as fmolp

INDICES = {
    "postcodes": pd.Index(["10115", "80331"]),
    "months": pd.period_range("2024-01", periods=2, freq="M"),
    "hours": pd.date_range("2024-01-01", periods=2, freq="h"),
    "zoned": pd.date_range("2024-01-01", periods=2, tz="UTC"),
    "dates as text": pd.Index(["2024-01-01", "2024-01-02"]),
    "flags": pd.Index([True, False]),
    "pairs": pd.MultiIndex.from_tuples([("1", 1), ("2", 1)]),
}


def problem_of(price, members=("a", "b"), over="items"):
    sets = {"items": members, **({"some": {"for": "i in items"}} if over == "some" else {})}
    return fmolp.load(
        {
            "sets": sets,
            "data": {"price": price},
            "variables": {"buy": {"over": over, "min": 2}},
            "objectives": {"units": {"minimize": "sum(buy)"}},
        }
    )


@pytest.mark.parametrize("over", ["items", "price"])
@pytest.mark.parametrize("kind", INDICES)
def test_a_plan_times_its_prices_is_its_cost(kind, over):
    price = pd.Series([3.0, 4.0], INDICES[kind])
    bought = fmolp.solve(problem_of(price, price.index, over), solver="highs").to_frame("buy")["value"]
    assert (bought.rename_axis(price.index.names) * price).sum() == 14


def test_a_part_of_a_set_keeps_its_members_after_a_change():
    price = pd.Series([3.0, 4.0], INDICES["postcodes"])
    problem = problem_of(price, price.index, "some").changed(set={"price": 2 * price})
    assert fmolp.solve(problem, solver="highs").to_frame("buy").index.tolist() == ["10115", "80331"]


@pytest.mark.parametrize(
    "price", [pd.DataFrame({"item": ["a", "b"], "eur": [3, 4]}), {"file": pd.Series({"a": 3}), "default": 0}]
)
def test_a_frame_whose_members_are_not_named_gets_one_error_that_shows_how(price):
    with pytest.raises(fmolp.InvalidInput, match=r'^data.price: .*"index": \.\.\., "value": \.\.\.}$'):
        problem_of(price)
