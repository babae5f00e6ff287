import pytest

import fmolp_cli
from fmolp_cli.cli.gates import Gate, gates_of

# `profit` is largest at make = (4, 6, 0), with the fuzzy `stock` tied to (1, 2, 3, 4).
WORKS = """\
sets: {sites: [North, New York, South]}
data: {room: {North: 4, New York: 6, South: 0}}
variables:
  make: {over: [sites]}
  profit:
  stock: {type: fuzzy}
expressions:
  made: sum(make[s] for s in sites)
objectives:
  profit: {maximize: profit, aspiration: 40, tolerance: 40}
constraints:
  earned: profit = 2 sum(make[s] for s in sites)
  space: {for: s in sites, expr: "make[s] <= room[s]"}
  kept: {expr: "stock = (1, 2, 3, 4)", compare: points}
  budget: "40 >= tri(2, 3, 5) * made"
  OT.1: {expr: "make['North'] <= 5", tolerance: 1}
"""


@pytest.fixture(scope="module")
def problem(tmp_path_factory):
    path = tmp_path_factory.mktemp("gates") / "works.yaml"
    path.write_text(WORKS)
    return fmolp_cli.load(path)


@pytest.fixture(scope="module")
def solution(problem):
    return fmolp_cli.solve(problem)


@pytest.mark.parametrize(
    "text",
    [
        "satisfaction = 0.5",
        "objectives.profit = 20",
        "variables.profit = 20",
        "profit.degree = 0.5",
        "profit.under = 20",
        "make[New York] = 6",
        "make['North'].value = 4",
        "make <= 6",
        "1 <= stock <= 4",
        "space.slack = 0",
        "constraints.space[North] = 4",
        "OT.1 = 4",
        "OT.1.slack = 1",
        "`OT.1`.degree = 1",
        "made = 10",
        "expressions.made.value = 10",
        "budget.left = 40",
        "budget.right = 32.5",
        "budget.possibility = 1",
        "budget.necessity = 0.5",  # 30 + 20 p <= 40
        "feasible",
        "checks.pareto_optimal == true",
        "max_violation <= 0",
    ],
)
def test_a_gate_that_holds(text, problem, solution):
    assert Gate.of(text, problem).failure(solution) is None


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("satisfaction > 0.5", "satisfaction is 0.5"),
        ("make >= 5", "make[North] is 4 (and 1 more)"),
        ("stock >= 2", "stock is 1"),
        ("earned.degree >= 0", "earned.degree has no value"),
        ("fuzzy_efficient = false", "fuzzy_efficient is true"),
    ],
)
def test_a_gate_that_fails_says_why(text, why, problem, solution):
    assert Gate.of(text, problem).failure(solution) == f"{text}: {why}"


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("profit >= 1", "`objectives.profit` or `variables.profit`"),
        ("satisfacton >= 1", "did you mean `satisfaction`"),
        ("spaec.slack >= 1", "did you mean `space`"),
        ("make[Nord] >= 1", "did you mean `make[North]`"),
        ("make.degree >= 1", "`make` has no `.degree`"),
        ("earned.price >= 1", "`.value`, `.degree`, `.slack`"),
        ("satisfaction", "in quotes"),
    ],
)
def test_a_gate_that_cannot_be_judged_is_refused(text, advice, problem):
    with pytest.raises(fmolp_cli.InvalidInput) as raised:
        Gate.of(text, problem)
    assert advice in str(raised.value)


def test_every_wrong_gate_is_reported(problem):
    with pytest.raises(fmolp_cli.InvalidInput) as raised:
        gates_of(["nothing >= 1", "feasible", "make >="], problem)
    assert len(raised.value.errors) == 2


def test_a_failed_gate_exits_1_with_the_result(fmolp):
    ran = fmolp("solve", "-f", "json", "--require", "satisfaction >= 0.6", "--require", "x >= 5")
    assert (ran.code, ran.json["status"], ran.err) == (1, "optimal", "not met: x >= 5: x is 4.8\n")


def test_the_status_comes_before_the_gate(fmolp):
    assert fmolp("solve", "--set", "floor.rhs=13", "--require", "x >= 99").code == 3


def test_a_gate_holds_at_every_point_of_a_sweep(fmolp):
    ran = fmolp("sensitivity", "--param", "floor.rhs=1,6,13", "--require", "x <= 5", "-f", "json")
    assert (ran.code, ran.err) == (1, "not met: x <= 5: x is 6 at floor.rhs=6 (and 1 more)\n")
    assert "variables" not in ran.json["points"][0]


def test_a_sweep_runs_the_checks_that_a_gate_asks_for(fmolp):
    ran = fmolp("sensitivity", "--method", "max-min", "--param", "alpha=0,1", "--require", "pareto_optimal")
    assert (ran.code, ran.err) == (0, "")


def test_a_gate_holds_in_every_scenario(fmolp):
    ran = fmolp("scenarios", "--require", "satisfaction >= 0.5")
    assert ran.code == 1
    assert "satisfaction is 0.4 in scenario `tight`" in ran.err


@pytest.mark.parametrize("command", ["compare", "front", "sensitivity"])
def test_among_alternatives_a_gate_judges_the_files_own_plan(fmolp, command):
    ran = fmolp(command, "--require", "first = 4.8", "--require", "second >= 5")
    assert ran.code == 1
    assert ran.err.count("not met") == 1
    assert "second is 4.8" in ran.err


def test_a_result_offers_gates_quantities_of_its_own(load_text):
    # x = 10, so the row holds where the effort is at most its peak: in half of the draws.
    text = "{variables: [x], objectives: {z: {maximize: x}}, constraints: {time: 'tri(1, 2, 3) x <= 20'}}"
    problem = load_text(text)
    stress = fmolp_cli.stress(problem, solver="highs")
    holding = ["0.45 <= reliability <= 0.55", "time.holds <= 0.55", "z.p95 = 10", "time.slack = 0", "x = 10"]
    assert [gate.failure(stress) for gate in gates_of(holding, problem, fmolp_cli.Stress)] == [None] * 5
    assert "reliability is 0." in Gate.of("reliability >= 0.9", problem, fmolp_cli.Stress).failure(stress)
    with pytest.raises(fmolp_cli.InvalidInput, match="not in this problem"):
        Gate.of("reliability >= 0.9", problem)
