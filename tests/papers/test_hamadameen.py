from fmolp_cli import evaluate, solve
from tests.papers.reading import plan, printed, stages, values

EXAMPLE = "papers/hamadameen-compromise"
TABLE_V = {"z1": (50, 23, 50), "z2": (41, 53, 89), "z3": (-19, 32, 13), "z4": (-27, 36, 46)}  # printed: -28


def test_table_v_as_corrected(run):
    payoff = run(solve, EXAMPLE).payoff
    assert [row.optimised for row in payoff] == list(TABLE_V)
    for row in payoff:
        centre, left, right = TABLE_V[row.optimised]
        assert row.fuzzy[row.optimised] == printed((centre - left, centre, centre, centre + right))


def test_the_compromise_is_the_plan_that_is_best_for_all_four(run):
    solution = run(solve, EXAMPLE)
    assert plan(solution) == printed([4, 5, 0])
    assert values(solution) == printed([56.75, 50, -23.75, -24.5])
    assert stages(solution) == printed([4])  # each objective at its own optimum counts 1
    assert solution.checks.pareto_optimal


def test_the_published_scaling_gives_the_printed_plan_which_is_dominated(run):
    solution = run(solve, EXAMPLE, set={"method.scale": "signed-optimum"})
    assert plan(solution) == printed([7 / 3, 0, 0])
    assert solution.checks.pareto_optimal is False


def test_evaluating_the_printed_plan_finds_the_better_one(run):
    judged = run(evaluate, EXAMPLE, {"x1": 7 / 3, "x2": 0, "x3": 0})
    assert (judged.checks.feasible, judged.checks.pareto_optimal) == (True, False)
    assert plan(judged.better) == printed([4, 5, 0])
