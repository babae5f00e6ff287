import pytest

import fmolp_cli as fmolp

ONE = """
    variables: [x]
    objectives: {z: {maximize: x}}
    constraints: {cap: x <= 4}
"""
TWO = """
    variables: [x, y]
    objectives: {a: {maximize: x, aspiration: 8}, b: {target: y, aspiration: 3}}
    constraints: {room: x + y <= 10}
"""


@pytest.mark.parametrize(
    ("changes", "method"),
    [
        ({}, "lp"),
        ({"cap.tolerance": 0}, "lp"),
        ({"cap.tolerance": 1}, "pareto"),
        ({"cap.tolerance": 1, "cap.alpha": 0}, "alpha-cut"),
        ({"z.aspiration": 3}, "pareto"),
    ],
)
def test_auto_says_what_it_chose(load_text, changes, method):
    solution = fmolp.solve(load_text(ONE, set=changes))
    assert solution.method == method
    assert solution.reason


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        (TWO, {"method": "lp"}, "takes one objective.*`goal-weighted`"),
        (TWO, {}, "needs a `tolerance` on the target `b`.*`goal-chebyshev`"),
        (TWO, {"method": "compromise"}, "no use for the `target`"),
        (ONE, {"method": "maxmin"}, "did you mean `max-min`"),
        (ONE, {"set": ["method.gamma=0.3"]}, "choose the method `torabi-hassini`"),
        (ONE, {"method": "torabi-hassini", "set": ["method.gamma=2"]}, "between 0 and 1"),
        (ONE, {"method": "compromise", "set": ["method.scale=rang"]}, "did you mean `range`"),
    ],
)
def test_a_method_that_does_not_fit(load_text, text, changes, message):
    with pytest.raises(fmolp.InvalidInput, match=message):
        load_text(text, **changes)


@pytest.mark.parametrize(
    ("method", "changes", "key"),
    [
        ("lp", {"z.aspiration": 3}, "`aspiration`"),
        ("lp", {"cap.tolerance": 1}, "`tolerance`"),
        ("max-min", {"z.weight": 2}, "`weight`"),
        ("goal-weighted", {"z.priority": 2}, "`priority`"),
        ("goal-weighted", {"z.alpha": 0.5}, "`alpha`"),
    ],
)
def test_an_ignored_key_gets_a_warning(load_text, method, changes, key):
    warnings = fmolp.solve(load_text(ONE, method=method, set=changes)).warnings
    assert any(f"`{method}` ignores" in warning and key in warning for warning in warnings)


def test_the_files_options_belong_to_its_method(load_text):
    text = ONE + "    method: {name: torabi-hassini, gamma: 0.2}"
    assert fmolp.solve(load_text(text, method="lp")).objectives["z"].value == 4


def test_an_unreachable_total_degree_is_named_in_the_conflict(load_text):
    changes = {"cap.tolerance": 1, "x.min": 4.5, "method.min_total_degree": 0.8}
    solution = fmolp.solve(load_text(ONE, method="alpha-cut", set=changes))
    assert set(solution.conflict.members) == {"cap", "x.min", "method.min_total_degree"}


@pytest.mark.parametrize("limits", [{"time_limit": -1}, {"gap": float("nan")}, {"solver": "abacus"}])
def test_wrong_solver_settings(load_text, limits):
    with pytest.raises(fmolp.InvalidInput):
        fmolp.solve(load_text(ONE), **limits)
