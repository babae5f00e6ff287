"""Each price, range and interval, confirmed by solving again just inside and just outside it."""

from copy import copy
from math import inf

import pytest

import fmolp_cli
from tests.properties import random_problems as problems
from tests.properties.checking import DOMINATED, EFFICIENT, check_verdict, close
from tests.properties.random_problems import solvable_problem
from tests.properties.reference.methods import DEGREE_METHODS, METHODS
from tests.properties.running import load, on_each_solver, seeded

NEAR, FAR = 1e-4, 200  # a step that stays on one linear piece, and one that stands for an open end
OUTSIDE = 0.02


def reports(answer):
    for report in on_each_solver(fmolp_cli.sensitivity, answer.document, all=True):
        assert report.status == "optimal", report.message
        yield report


@pytest.mark.parametrize("method", METHODS)
@seeded(1)
def test_prices_hold_over_their_range_and_no_further(method, seed):
    answer = solvable_problem(seed, method, problems.with_repeated_row, with_a_goal_to_miss)
    for report in reports(answer):
        assert set(report.constraints) == set(answer.document["constraints"])
        for name, price in report.constraints.items():
            check_price(answer, name, price)
        for name, rate in report.variables.items():
            check_reduced_cost(answer, name, report.solution.variables[name], rate)


@pytest.mark.parametrize("method", ["lp", "pareto"])
@seeded(2)
def test_prices_with_fuzzy_data(method, seed):
    answer = solvable_problem(seed, method, problems.with_fuzzy_variables)
    for report in reports(answer):
        for name, price in report.constraints.items():
            check_price(answer, name, price)
        assert all(
            report.variables[name] is None
            for name, keys in answer.document["variables"].items()
            if "type" in keys
        )


@seeded(3)
def test_prices_with_curved_shapes_are_derivatives(seed):
    answer = solvable_problem(seed, "max-min", problems.with_stated_goals, problems.with_shapes)
    for report in reports(answer):
        for name, price in report.constraints.items():
            for step, rate in ((-NEAR / 10, price.price_down), (NEAR / 10, price.price_up)):
                assert rate == close(slope(answer, name, step, ends_priced(answer, name, price)), 1e-3), name


def with_a_goal_to_miss(draft):
    """Otherwise the first stage may have nothing to optimise."""
    if draft.method not in ("lp", "compromise"):
        draft.add_flexible_constraint()
        draft.options.pop("overachievement", None)


def ends_priced(answer, name, price):
    relation = answer.document["constraints"][name]["expr"]
    if None in (relation.low, relation.high) or relation.low == relation.high:
        return (-1, 1)
    return (-1,) if price.rhs == close(relation.low) else (1,)


def slope(answer, name, step, ends=(-1, 1)):
    value = answer.first_value(answer.model.moved(name, step, ends))
    return None if value is None else (value - answer.stages[0].value) / step


def check_price(answer, name, price):
    ends = ends_priced(answer, name, price)
    for way, rate, end in ((-1, price.price_down, price.range[0]), (1, price.price_up, price.range[1])):
        assert rate == close(slope(answer, name, way * NEAR, ends), 1e-4), (name, way)
        width = way * (end - price.rhs)
        if rate is None:
            assert width == close(0), (name, way)
            continue
        assert rate == close(slope(answer, name, way * min(width * (1 - 1e-6), FAR), ends)), (name, way)
        relation = answer.document["constraints"][name]["expr"]
        meets_other_end = len(ends) == 1 and end in (close(relation.low), close(relation.high))
        if width < inf and not meets_other_end:
            beyond = slope(answer, name, way * (width + OUTSIDE), ends)
            assert beyond is None or abs(beyond - rate) * (width + OUTSIDE) > 1e-8, (name, way)


def check_reduced_cost(answer, name, value, rate):
    bounds = (answer.model.limits.get(f"{name}.{end}") for end in ("min", "max"))
    on = [bound.name for bound in bounds if bound and value == close(bound.sides[0].limit, 1e-8)]
    assert rate == close(slope(answer, on[0], NEAR) if on else 0, 1e-4), name


@pytest.mark.parametrize("method", ["lp", "alpha-cut", "max-min", "pareto", "compromise", "goal-weighted"])
@pytest.mark.parametrize("feature", [problems.with_repeated_row, problems.with_only_integers])
@seeded(1)
def test_coefficient_intervals_hold_inside_and_fail_outside(feature, method, seed):
    answer = solvable_problem(seed, method, feature)
    for report in reports(answer):
        plan = answer.plan(report.solution.variables)
        assert set(report.objectives) == set(answer.model.objectives)
        for name, objective in report.objectives.items():
            check_removal(answer, plan, name, objective.efficient_without)
            assert set(objective.coefficients) >= {
                column.name for column in answer.model.objectives[name].value.terms
            }
            for variable, intervals in objective.coefficients.items():
                check_efficient_interval(answer, plan, name, variable, intervals)
                if method in DEGREE_METHODS:
                    check_satisfaction_interval(answer, plan, name, variable, intervals)


@pytest.mark.parametrize("goal", [problems.with_target, problems.with_one_of])
@pytest.mark.parametrize("feature", [problems.with_repeated_row, problems.with_only_integers])
@seeded(1)
def test_a_rival_may_come_nearer_to_a_target_from_either_side(feature, goal, seed):
    answer = solvable_problem(seed, "goal-weighted", feature, goal)
    for report in reports(answer):
        plan = answer.plan(report.solution.variables)
        for name, objective in report.objectives.items():
            for variable, intervals in objective.coefficients.items():
                check_efficient_interval(answer, plan, name, variable, intervals)


def probes(value, interval):
    """Steps from today's value, each with whether it ends inside the interval."""
    low, high = interval
    assert low - 1e-6 <= value <= high + 1e-6
    for way, width in ((-1, value - low), (1, high - value)):
        yield way * (FAR if width == inf else 0.999 * width), True
        if width < inf:
            yield way * (width + OUTSIDE), False


def with_objectives(model, objectives):
    changed = copy(model)
    changed.objectives = objectives
    return changed


def check_removal(answer, plan, name, efficient):
    others = {other: objective for other, objective in answer.model.objectives.items() if other != name}
    if others:
        check_verdict(efficient, answer.pareto_gain(plan, with_objectives(answer.model, others)))


def check_efficient_interval(answer, plan, name, variable, intervals):
    check_verdict(intervals.efficient is not None, answer.pareto_gain(plan))
    objectives, column = answer.model.objectives, answer.model.variables[variable][0]
    for step, inside in probes(intervals.value, intervals.efficient) if intervals.efficient else ():
        changed = objectives[name]._replace(value=objectives[name].value + step * column)
        gain = answer.pareto_gain(plan, with_objectives(answer.model, objectives | {name: changed}))
        assert gain < DOMINATED * max(1, abs(step)) if inside else gain > EFFICIENT, (name, variable, step)


def check_satisfaction_interval(answer, plan, name, variable, intervals):
    goal = next(goal for goal in answer.goals if goal.name == name)
    (side,) = goal.sides
    allowed = side.tolerance * goal.shape.reach(min(other.degree(plan) for other in answer.goals))
    least = 0 if "overachievement" in answer.options else -inf
    for step, inside in probes(intervals.value, intervals.satisfaction):
        shortfall = side.shortfall.at(plan) + side.direction * step * plan[variable]
        assert (least - 1e-5 <= shortfall <= allowed + 1e-5) == inside, (name, variable, step)


@pytest.mark.parametrize("method", ["pareto", "mplgp", "compromise", "goal-weighted"])
@seeded(2)
def test_hold_goals_keeps_every_derived_value(method, seed):
    answer = solvable_problem(seed, method, with_a_goal_to_miss)
    room = answer.document["constraints"]["room"]["expr"].high
    problem = load(answer.document, set={"room.rhs": room + 3}, hold_goals=True)
    first = fmolp_cli.solve(problem, solver="highs").stages[0]
    assert first.value == close(answer.first_value(answer.model.moved("room", 3)))
