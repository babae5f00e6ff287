"""What a model file states reaches the solution. The optima are worked out by hand."""

import pickle

import pulp
import pytest

import fmolp_cli as fmolp

PLAIN = "NAME\nROWS\n N gain\n L room\nCOLUMNS\n x gain 1 room 1\nRHS\n R room 4\nENDATA\n"
RANKED = """Maximize multi-objectives
 tidy: Priority=1 Weight=1 AbsTol=0 RelTol=0
  a
 earn: Priority=5 Weight=1 AbsTol=4 RelTol=0.16
  a + 5 b
Subject To
 purse: a + b <= 10
End
"""


@pytest.fixture
def loaded(tmp_path):
    def load(name, text, keys="", rest=""):
        (tmp_path / name).write_text(text)
        (tmp_path / "problem.yaml").write_text(f"model: {{file: {name}, {keys}}}\n{rest}")
        return fmolp.load(tmp_path / "problem.yaml")

    return load


def plan(problem):
    return list(fmolp.solve(problem, solver="highs").variables.values())


@pytest.mark.parametrize(("keys", "x"), [("", 0), ("sense: minimize", 0), ("sense: maximise", 4)])
def test_sense_serves_a_file_without_one(loaded, keys, x):
    assert plan(loaded("m.mps", PLAIN, keys)) == [x]


def test_sense_cannot_contradict_the_file(loaded):
    assert plan(loaded("m.mps", "OBJSENSE MAX\n" + PLAIN, "sense: maximize")) == [4]
    with pytest.raises(fmolp.InvalidInput, match="states another sense"):
        loaded("m.mps", "OBJSENSE MAX\n" + PLAIN, "sense: minimize")


def test_warnings_name_the_model_file_and_line(loaded):
    text = "* Format:     Free MPS\n" + PLAIN.replace("ENDATA", " S room 9\nENDATA")
    sense, unused = fmolp.solve(loaded("m.mps", text), solver="highs").warnings
    assert sense.startswith("m.mps: GLPK") and unused.startswith("m.mps:10: the set `S`")
    assert list(fmolp.solve(loaded("m.mps", text, "sense: maximize"), solver="highs").warnings) == [unused]


@pytest.mark.parametrize(
    ("text", "rest", "expected"),
    [
        (RANKED, "", [2, 8]),  # 16% of 50 is 8, which buys 2 of `a` at 4 each
        (RANKED.replace("0.16", "0.01"), "", [1, 9]),
        (RANKED, "objectives: {earn: {give_up: 0}}", [0, 10]),
        (RANKED.replace("Priority=1", "Priority=9"), "", [10, 0]),
        (RANKED.replace("Priority=1 Weight=1", "Priority=5 Weight=3"), "", [0, 10]),
        (RANKED.replace("Priority=1 Weight=1", "Priority=5 Weight=5"), "", [10, 0]),
        (RANKED.replace("Priority=1 Weight=1", "Priority=9 Weight=-1"), "", [0, 10]),
        (RANKED.replace("Priority=1 Weight=1", "Priority=9 Weight=0"), "", [0, 10]),
    ],
    ids=range(8),
)
def test_priorities_give_a_lexicographic_order(loaded, text, rest, expected):
    solution = fmolp.solve(loaded("m.lp", text, rest=rest), solver="highs")
    assert solution.method == "lexicographic"
    assert list(solution.variables.values()) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("need", "integer", "expected"),
    [(1, "", [0, 1]), (2, "", [4.5, 0]), (2, "Generals\n lot\n", [5, 0])],
)
def test_a_semicontinuous_column_is_0_or_within_its_bounds(loaded, need, integer, expected):
    text = f"min\n lot + 3 y\nst\n lot + y >= {need}\nbounds\n 4.5 <= lot <= 9\n{integer}semi\n lot\nend"
    assert plan(loaded("m.lp", text)) == pytest.approx(expected)


@pytest.mark.parametrize(("value", "cost", "expected"), [(0, 5, [10, 1]), (0, 8, [3, 0]), (1, 5, [10, 0])])
def test_an_indicator_row_holds_only_then(loaded, value, cost, expected):
    text = f"max\n x - {cost} b\nst\n cap: b = {value} -> x <= 3\nbounds\n x <= 10\nbin\n b\nend"
    assert plan(loaded("m.lp", text)) == pytest.approx(expected)


def test_a_pulp_problem_stands_for_a_file():
    problem = pulp.LpProblem("mix", pulp.LpMaximize)
    x = problem.add_variable("x", 0)
    problem += 2 * x + 1
    problem += x <= 4, "room_1"
    assert fmolp.solve(fmolp.load(problem), solver="highs").objectives["objective"].value == 9
    flexible = fmolp.load(
        {"model": {"file": problem, "flexible": {"room_*": {"tolerance": 2, "alpha": 0.5}}}}
    )
    assert plan(flexible) == pytest.approx([5])
    assert b"pulp" not in pickle.dumps(flexible)
