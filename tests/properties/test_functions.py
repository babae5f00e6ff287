"""Random nestings of the functions, in objectives and rows and in both directions, against enumeration."""

import itertools
import operator
from random import Random

import pytest

import fmolp_cli as fmolp
from tests.properties.running import SOLVERS, load, seeded

NAMES = ("a", "b", "c")
SIGNS = {"<=": operator.le, ">=": operator.ge, "=": operator.eq}


def tiered(quantity, starts, rates):
    ends = [*starts[1:], float("inf")]
    return sum(
        rate * max(min(quantity, end) - start, 0)
        for start, end, rate in zip(starts, ends, rates, strict=True)
    )


def expression(random, depth):
    """Text that means the same to fmolp and to Python."""
    if depth == 0:
        terms = [f"{random.randint(-3, 3)} * {name}" for name in random.sample(NAMES, random.randint(1, 2))]
        return " + ".join([*terms, str(random.randint(-3, 3))])
    parts = [expression(random, random.randrange(depth)) for _ in range(random.randint(2, 3))]
    rates = [random.randint(-2, 4) for _ in range(3)]
    call = random.choice(
        [
            f"abs({parts[0]})",
            f"max({', '.join(parts)})",
            f"min({', '.join(parts)})",
            f"max({parts[0]}, {random.randint(-2, 2)})",
            f"tiered(abs({parts[0]}), [0, 2, 5], {rates})",
        ]
    )
    return f"{random.choice([-2, -1, 1, 2])} * {call} + {parts[-1]}"


def value(text, plan):
    return eval(text, {"tiered": tiered}, dict(plan))


def random_problem(random):
    rows = [
        (
            random.choice(["part", expression(random, 2)]),
            random.choice(["<=", ">=", "<=", ">=", "="]),
            random.randint(-4, 6),
            random.choice([None, None, "on", "not on"]),
        )
        for _ in range(random.randint(1, 3))
    ]
    part, goal = (
        expression(random, 2),
        f"{expression(random, 3)} + {random.randint(-1, 1)} * part + {random.randint(-3, 3)} * on",
    )
    constraints = {
        f"r{n}": {"expr": f"{text} {sign} {limit}", **({"when": when} if when else {})}
        for n, (text, sign, limit, when) in enumerate(rows)
    }
    variables = {
        "a": {"type": "integer", "min": -2, "max": 3},
        "b": {"type": "integer"},  # only a row bounds it
        "c": {"type": "semiinteger", "min": 2, "max": 4},
        "on": {"type": "binary"},
    }
    plans = [
        dict(zip(variables, plan, strict=True))
        for plan in itertools.product(range(-2, 4), range(7), (0, 2, 3, 4), (0, 1))
    ]
    plans = [{**plan, "part": value(part, plan)} for plan in plans if plan["a"] + plan["b"] <= 4]
    feasible = [
        plan
        for plan in plans
        if all(
            SIGNS[sign](value(text, plan), limit)
            for text, sign, limit, when in rows
            if value(when or "1", plan)
        )
    ]
    document = {
        "variables": variables,
        "expressions": {"part": part},
        "constraints": {**constraints, "room": "a + b <= 4"},
    }
    return document, goal, feasible


def check(solution, goal, feasible):
    assert solution.status == ("optimal" if feasible else "infeasible")
    if feasible:
        plan = {**solution.variables, "part": solution.expressions["part"].value}
        assert plan in feasible
        assert solution.objectives["z"].value == pytest.approx(value(goal, plan), abs=1e-9)


@seeded(12)
def test_the_optimum_is_that_of_enumeration(seed):
    random = Random(seed)
    document, goal, feasible = random_problem(random)
    for sense, best in (("minimize", min), ("maximize", max)):
        solution = fmolp.solve(
            load({**document, "objectives": {"z": {sense: goal}}}), solver=random.choice(SOLVERS)
        )
        check(solution, goal, feasible)
        if feasible:
            assert solution.objectives["z"].value == pytest.approx(
                best(value(goal, plan) for plan in feasible)
            )


@seeded(4)
def test_a_target_is_approached_from_both_sides(seed):
    random = Random(seed)
    document, goal, feasible = random_problem(random)
    aim = random.randint(-10, 10) + 0.25
    objectives = {"z": {"target": goal, "aspiration": aim}}
    solution = fmolp.solve(
        load({**document, "objectives": objectives, "method": "goal-weighted"}), solver="highs"
    )
    check(solution, goal, feasible)
    if feasible:
        nearest = min(abs(value(goal, plan) - aim) for plan in feasible)
        assert abs(solution.objectives["z"].value - aim) == pytest.approx(nearest)
