from fmolp_cli import evaluate, solve
from tests.papers.reading import degrees, plan, printed, stages, values

EXPONENTIAL, LINEAR = "papers/shahraki-exponential", "papers/shahraki-linear"


def test_the_exponential_model_of_step_1(run):
    solution = run(solve, EXPONENTIAL)
    assert plan(solution) == printed([1.266557, 0, 3])
    assert degrees(solution) == printed([1, 0.910317, 1, 0.910317])


def test_the_printed_plan_belongs_to_the_linear_model(run):
    solution = run(solve, LINEAR)
    assert plan(solution) == printed([1.5, 0, 3])
    assert values(solution) == printed([13.5, 9, 12])
    assert stages(solution) == printed([0.5, 2.5, -15])


def test_each_printed_step_improves_on_the_one_before(run):
    steps = [(1, 1, 3), (1.25, 0.5, 3), (1.5, 0, 3)]
    judged = [run(evaluate, LINEAR, dict(zip(("x1", "x2", "x3"), step, strict=True))) for step in steps]
    assert [values(step) for step in judged] == [
        printed(z) for z in ([15, 9, 14], [14.25, 9, 13], [13.5, 9, 12])
    ]
    assert [step.checks.fuzzy_efficient for step in judged] == [False, True, True]
    assert [step.checks.pareto_optimal for step in judged] == [False, False, True]
