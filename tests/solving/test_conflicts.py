"""What an infeasible problem's report says, by hand."""

import pytest

import fmolp_cli as fmolp


def test_the_stretch_is_least_as_a_share_of_its_limit(load_text):
    # 10 more wood would double it; 1,000 less profit is half of what is asked.
    text = """
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints: {wood: x <= 10, profit: 100 x >= 2000}
    """
    assert fmolp.solve(load_text(text)).conflict.stretch == pytest.approx({"profit": -1000})


def test_an_equality_moves_last(load_text):
    text = """
        variables: [make]
        objectives: {z: {minimize: make}}
        constraints: {hours: make <= 10, balance: make = 50}
    """
    assert fmolp.solve(load_text(text)).conflict.stretch == pytest.approx({"hours": 40})


def test_whole_numbers_are_named_as_the_cause(load_text, solver):
    text = """
        variables: {x: {type: integer}}
        objectives: {z: {minimize: x}}
        constraints: {odd: 2 x = 3}
    """
    assert fmolp.solve(load_text(text), solver=solver).message == "`odd` cannot hold in whole numbers"


def test_a_long_conflict_is_summed_up_by_declaration(load_text):
    text = """
        sets: {T: 1..12}
        variables: {x: {over: T}}
        objectives: {z: {minimize: "x[1]"}}
        constraints:
          each: {for: t in T, expr: "x[t] <= 1"}
          all: sum(x[t] for t in T) >= 13
    """
    assert fmolp.solve(load_text(text)).message == "`each[...]` and `all` cannot hold together"


@pytest.mark.parametrize(
    ("name", "text", "lines"),
    [
        ("a.lp", "Minimize\n obj: x\nSubject To\n low: x >= 5\n high: x <= 3\nEnd\n", {"low": 4, "high": 5}),
        (
            "a.mps",
            "NAME\nROWS\n N obj\n G low\n L high\nCOLUMNS\n x obj 1 low 1\n x high 1\n"
            "RHS\n rhs low 5 high 3\nENDATA\n",
            {"low": 4, "high": 5},
        ),
        (
            "a.vlp",
            "p vlp min 2 1 2 1 1\na 1 1 1\na 2 1 1\no 1 1 1\ni 1 l 5\ni 2 u 3\nj 1 f\ne\n",
            {"r1": 5, "r2": 6},
        ),
    ],
)
def test_an_imported_row_has_its_line(tmp_path, name, text, lines):
    (tmp_path / name).write_text(text)
    members = fmolp.solve(fmolp.load(tmp_path / name)).conflict.members
    assert {row: at.line for row, at in members.items()} == lines
