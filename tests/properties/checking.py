"""Comparing a result with the reference's answer."""

from pytest import approx

from tests.properties.reference.methods import DEGREE_METHODS

EFFICIENT, DOMINATED = 1e-6, 1e-4  # a gain between the two is too small to call either way
CURVE_ERROR = 4e-3  # of one degree in a sum: 1e-3 in the product, the rest in the reference


def close(expected, within=1e-5):
    return None if expected is None else approx(expected, rel=within, abs=within)


def check_same_stages(solution, other):
    assert solution.status == other.status
    assert [stage.name for stage in solution.stages] == [stage.name for stage in other.stages]
    assert [stage.value for stage in solution.stages] == close([stage.value for stage in other.stages])


def check_solution(solution, answer):
    assert solution.status == answer.status, solution.message
    if answer.status == "optimal":
        plan = answer.plan(solution.variables)
        check_stages(solution.stages, answer)
        check_plan(plan, answer)
        check_values(solution, plan, answer)
        check_payoff(solution, answer)
        check_verdicts(solution.checks, plan, answer)


def check_plan(plan, answer):
    """The plan is feasible, reaches the stages' values, and is efficient where the method promises so."""
    assert answer.model.is_feasible(plan)
    reached = list(answer.run(answer.model.fixed_at(plan)))
    if any("give_up" in keys for keys in answer.document["objectives"].values()):
        assert reached[-1].value == close(answer.stages[-1].value, 1e-2)  # earlier optima were given up
    else:
        check_stages(reached[: len(answer.stages)], answer, within=1e-4)
    if promises_pareto(answer):
        assert answer.pareto_gain(plan) < DOMINATED
    # An objective at degree 0 could fall further at no loss of degree, which no method allows.
    positive = all(goal.degree(plan) for goal in answer.objective_goals)
    if (
        answer.method in DEGREE_METHODS
        and answer.method not in ("max-min", "reference-point")
        and _is_unrestricted(answer)
        and positive
    ):
        assert answer.degree_gain(plan) < DOMINATED


def check_stages(stages, answer, within=1e-5):
    expected = answer.stages
    if not any(goal.stretches for goal in answer.goals):  # stages about degrees have nothing to optimise
        listed = {stage.name for stage in stages} | {"objective", "compromise", "max-distance", "pareto"}
        expected = [stage for stage in expected if stage.name in listed]
    assert [stage.name for stage in stages] == [stage.name for stage in expected]
    curved = any(goal.shape.shape in ("exponential", "hyperbolic") for goal in answer.goals)
    for (name, value), (_, right) in zip(stages, expected, strict=True):
        if curved and (name in ("total-degree", "blend") or answer.method == "mplgp"):
            weights = answer.options.get("degree_weight", 1) * sum(goal.weight for goal in answer.goals)
            assert value == approx(right, abs=within + CURVE_ERROR * weights), name
            break  # later stages hold an approximate optimum
        assert value == close(right, within), name


def check_values(solution, plan, answer):
    """What the result says about its plan is true."""
    for name, objective in answer.model.objectives.items():
        assert solution.objectives[name].value == close(objective.value.at(plan)), name
        assert solution.objectives[name].fuzzy == close(tuple(point.at(plan) for point in objective.fuzzy)), (
            name
        )
    degrees = {goal.name: goal.degree(plan) for goal in answer.goals}
    for name, result in (*solution.objectives.items(), *solution.constraints.items()):
        if getattr(result, "active", True):
            assert result.degree == close(degrees.get(name)), name
    assert solution.satisfaction == close(min((d for d in degrees.values() if d is not None), default=None))


def check_payoff(solution, answer):
    for row in solution.payoff:
        strict = row.strict and bool(answer.model.flexible)
        expected = answer.derived.table[row.optimised, strict]
        assert {name: row.values[name] for name in expected} == close(expected)
    for goal in answer.objective_goals:
        sign, result = answer.model.objectives[goal.name].sign, solution.objectives[goal.name]
        if sign and goal.has_degree:
            side = goal.choices[0][0]
            assert (result.aspiration, result.worst) == close(
                (side.limit, side.limit - sign * side.tolerance)
            )


def check_verdicts(checks, plan, answer):
    assert checks.feasible
    assert checks.max_violation <= 1e-6
    check_verdict(checks.fuzzy_efficient, answer.degree_gain(plan))
    check_verdict(checks.pareto_optimal, answer.pareto_gain(plan))


def check_verdict(efficient, gain):
    assert efficient is not None
    assert gain < DOMINATED if efficient else gain > EFFICIENT


def promises_pareto(answer):
    ends_there = answer.stages[-1].name == "pareto" if answer.stages else False
    by_value = answer.method in ("lp", "alpha-cut", "mplgp", "compromise", "reference-point")
    return (ends_there or by_value) and _is_unrestricted(answer) and _agrees_with_the_pareto_test(answer)


def _is_unrestricted(answer):
    """These options keep a method from some efficient plans, or blind it to some gains."""
    options = answer.options
    return (
        "overachievement" not in options and options.get("gamma") != 1 and options.get("degree_weight") != 0
    )


def _agrees_with_the_pareto_test(answer):
    """Sides that are weighed apart, or a switch, may lead the stages to a plan that the test faults."""
    for keys in answer.document["objectives"].values():
        if "when" in keys or any(
            isinstance(keys.get(key), dict) for key in ("tolerance", "weight", "priority")
        ):
            return False
    return True
