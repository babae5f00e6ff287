from math import inf

from fmolp_cli import evaluate, scenarios, sensitivity, solve
from tests.papers.reading import degrees, plan, printed, stages, values

THREE_GOALS, CHANGES = "papers/sarmast-three-goals", "papers/sarmast-objective-changes"
AS_PUBLISHED = {"method": "max-min", "set": {"method.overachievement": "forbid"}}


def test_example_3_2_can_meet_every_aspiration(run):
    solution = run(solve, THREE_GOALS)
    assert (solution.method, solution.satisfaction) == ("pareto", 1)
    assert plan(solution) == printed([0, 3, 0.5])
    assert values(solution) == printed([13, 14, 12.5])
    assert solution.objectives["z1"].fuzzy == printed((4.75, 6.5, 19.5, 21.25))
    assert solution.checks.pareto_optimal


def test_the_published_model_27_gives_the_printed_plan_which_is_dominated(run):
    solution = run(solve, THREE_GOALS, **AS_PUBLISHED)
    assert plan(solution) == printed([12 / 13, 8 / 13, 0])  # printed as (0.92, 0.61, 0)
    assert solution.satisfaction == printed(25 / 52)  # 0.48
    assert solution.checks.pareto_optimal is False


def test_the_printed_plan_has_the_printed_values(run):
    judged = run(evaluate, THREE_GOALS, {"x1": 0.92, "x2": 0.61, "x3": 0})
    assert values(judged) == printed([7.96, 5.81, 3.975])
    assert all(
        better >= value - 1e-9 for better, value in zip(values(judged.better), values(judged), strict=True)
    )


def test_intervals_28_and_31_from_the_unrounded_plan(run):
    objectives = run(sensitivity, THREE_GOALS, **AS_PUBLISHED).objectives
    c11, c22 = objectives["z1"].coefficients["x1"], objectives["z2"].coefficients["x2"]
    assert c11.satisfaction == printed((0.375, 6))  # printed as [0.39, 6.04]
    assert c22.satisfaction == printed((5, 11.75))  # [4.99, 11.87]
    assert c11.efficient is None


def test_inside_interval_28_the_plan_need_not_stay_optimal(run):
    changes = AS_PUBLISHED["set"] | {"z1.coef[x1]": 3}
    assert plan(run(solve, THREE_GOALS, method="max-min", set=changes)) == printed([2, 0, 0])


def test_intervals_at_the_efficient_plan(run):
    objectives = run(sensitivity, THREE_GOALS).objectives
    efficient = [intervals.efficient for intervals in objectives["z3"].coefficients.values()]
    assert efficient == [printed((-inf, 7.5), 4), printed((-2, inf), 4), printed((-1.5, inf), 4)]
    assert objectives["z1"].coefficients["x2"].satisfaction == printed((7 / 3, inf))


def test_example_3_4(run):
    solution = run(solve, CHANGES)
    assert plan(solution) == printed([0, 0.04])
    assert degrees(solution) == printed([0.504, 0.544, 0.696])  # the paper rounds λ to 0.5
    assert stages(solution) == printed([0.504, 1.744])


def test_removing_and_adding_objectives(run):
    changed = run(scenarios, CHANGES).scenarios
    expected = {"without_z3": True, "with_z4": True, "only_z3": False}
    assert {name: scenario.base_plan.pareto_optimal for name, scenario in changed.items()} == expected
    assert {name: scenario.base_plan.fuzzy_efficient for name, scenario in changed.items()} == expected
    assert [scenario.solution.satisfaction for scenario in changed.values()] == printed([0.504, 0.504, 0.74])
    assert run(sensitivity, CHANGES).objectives["z3"].efficient_without
