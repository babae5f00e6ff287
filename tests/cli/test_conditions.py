import pytest
from hypothesis import given
from hypothesis import strategies as st

from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.cli.conditions import parse_condition


def holds(text, value):
    return all(comparison.holds(value) for comparison in parse_condition(text).comparisons)


@pytest.mark.parametrize(
    ("text", "passing", "failing"),
    [
        ("x >= 0.6", [0.6, 0.5999991, 7], [0.599998]),
        ("x≥1e6", [999_999.1], [999_998]),
        ("x <= −2", [-1.999999, -3], [-1.99999]),
        ("x = 2/3", [0.666667], [0.6667, 0.66]),
        ("x == +5.", [5], [4]),
        ("x > 0", [1e-5], [0, 1e-9, -1]),
        ("x < .5", [0.4], [0.5, 0.4999999]),
        ("x != 1", [0, 2], [1, float("nan")]),
        ("3 <= x", [3, 4], [2]),
        ("1 < x ≤ 2", [1.5, 2], [1, 2.1]),
        ("2 >= x >= 1", [1, 2], [0, 3]),
        ("x == False", [False], [True]),
    ],
)
def test_comparisons_allow_a_millionth(text, passing, failing):
    assert parse_condition(text).quantity == "x"
    assert all(holds(text, value) for value in passing)
    assert not any(holds(text, value) for value in failing)


@pytest.mark.parametrize("name", ["`a<b`.slack", "ship[<18,New York]", "OT.1", "prix_été"])
def test_a_name_may_hold_signs(name):
    assert parse_condition(f" {name} >= 1").quantity == name


@pytest.mark.parametrize(
    ("text", "column", "advice"),
    [
        ("", 1, "name is missing"),
        (">= 3", 1, "name is missing"),
        ("1 <= 2", 1, "name is missing"),
        ("x >=", 5, "number is expected"),
        ("x >= y", 6, "number is expected"),
        ("x >= 0,6", 6, "number is expected"),
        ("x >= nan", 6, "number is expected"),
        ("x >= 1e999", 6, "number is expected"),
        ("x >= 1/0", 6, "number is expected"),
        ("x => 1", 3, "`>=`"),
        ("x >= 1 and y >= 2", 14, "its own --require"),
    ],
)
def test_a_fault_is_pointed_at(text, column, advice):
    with pytest.raises(InvalidInput) as raised:
        parse_condition(text)
    [(message, position)] = raised.value.errors
    assert (position.file, position.column) == ("--require", column)
    assert advice in message


@given(st.text("x1.e/-+<>=!`[] ≥", max_size=12))
def test_any_text_is_a_condition_or_a_fault_within_it(text):
    try:
        position = parse_condition(text).position
    except InvalidInput as error:
        position = error.errors[0].position
    assert 1 <= position.column <= len(text) + 1
