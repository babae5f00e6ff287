"""A big-M that was derived from a limit does not hide that limit from a conflict."""

import pytest

import fmolp_cli as fmolp

SEMICONTINUOUS = "x: {type: semicontinuous, min: 20, max: 60}"
CASES = {
    "beyond the far bound": (SEMICONTINUOUS, "need: x >= 70", {"need", "x.max"}, {"need": -10}),
    "in the gap": (SEMICONTINUOUS, "need: 9 <= x <= 15", {"need", "x.min"}, {"need": 5}),
    "a row that is off": (
        "x: {max: 10}, on: {type: binary}",
        "cap: {expr: x <= 4, when: on}, need: x >= 12",
        {"need", "x.max"},
        {"need": -2},
    ),
    "a row that is on": (
        "x: {max: 10}, on: {type: binary}",
        "cap: {expr: x <= 4, when: on}, running: 5 on >= 5, need: x >= 5",
        {"cap", "running", "need"},
        {"need": -1},
    ),
    "a non-convex abs": ("x: {max: 10}", "far: abs(x - 4) >= 7", {"far", "x.min", "x.max"}, {"far": -1}),
}


@pytest.mark.parametrize("case", CASES)
def test_the_conflict_is_true_and_minimal(load_text, case):
    variables, constraints, members, stretch = CASES[case]
    text = f"variables: {{{variables}}}\nobjectives: {{z: {{minimize: x}}}}\nconstraints: {{{constraints}}}"
    conflict = fmolp.solve(load_text(text), solver="highs").conflict
    assert set(conflict.members) == members
    assert conflict.stretch == pytest.approx(stretch)
