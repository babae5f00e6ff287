"""Possibility, necessity and credibility against their definitions on cuts, and plans against their draws."""

import itertools
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog

import fmolp_cli as fmolp
from tests.properties.running import SOLVERS, load, seeded

NAMES = ("x", "y", "z")
BOUNDS = ((0, 9), (-6, 7), (-4, 5))


def trapezoid(random, low, high):
    return sorted(random.randint(low, high) for _ in range(4))


def cut(points, height):
    a, b, c, d = points
    return a + height * (b - a), d - height * (d - c)


def random_rows(random):
    """Rows `coefficients x <= limit`, which 0 always meets."""
    return [([trapezoid(random, -4, 6) for _ in NAMES], trapezoid(random, 1, 25)) for _ in range(3)]


def written(coefficients):
    return " + ".join(f"trap{tuple(points)} {name}" for points, name in zip(coefficients, NAMES, strict=True))


def document(random, rows, objective, **keys):
    constraints = {
        f"r{n}": random.choice([f"{written(a)} <= trap{tuple(b)}", f"-({written(a)}) >= -trap{tuple(b)}"])
        for n, (a, b) in enumerate(rows)
    }
    variables = {name: {"min": low, "max": high} for name, (low, high) in zip(NAMES, BOUNDS, strict=True)}
    return {"variables": variables, "objectives": {"goal": objective}, "constraints": constraints, **keys}


def as_cut(measure, level):
    """A possible row holds for some data in a cut, and a necessary one for all data in a cut."""
    if measure == "credibility":
        measure, level = ("possibility", 2 * level) if level <= 0.5 else ("necessity", 2 * level - 1)
    return (min, level) if measure == "possibility" else (max, 1 - level)


def ends(coefficients, signs, pick, height):
    """The end of each coefficient's cut that makes its term least or most, for variables of these signs."""
    return [
        sign * pick(sign * end for end in cut(points, height))
        for points, sign in zip(coefficients, signs, strict=True)
    ]


def least_cost(rows, costs, measure, level):
    """Solve an ordinary LP in each orthant, where every variable's sign is known."""
    pick, height = as_cut(measure, level)
    values = []
    for signs in itertools.product((1, -1), repeat=len(NAMES)):
        bounds = [
            (max(low, 0), high) if sign > 0 else (low, 0)
            for (low, high), sign in zip(BOUNDS, signs, strict=True)
        ]
        matrix = [ends(a, signs, pick, height) for a, _ in rows]
        limits = [-pick(-end for end in cut(b, height)) for _, b in rows]
        values.append(linprog(ends(costs, signs, pick, height), matrix, limits, bounds=bounds).fun)
    return min(values)


def worst_excess(row, plan, pick, height):
    terms = [pick(end * x for end in cut(points, height)) for points, x in zip(row[0], plan, strict=True)]
    return sum(terms) + pick(-end for end in cut(row[1], height))


@seeded(8)
def test_rows_and_objectives_hold_to_each_measure(seed):
    random = Random(seed)
    rows, costs = random_rows(random), [trapezoid(random, -6, 6) for _ in NAMES]
    for measure in ("possibility", "necessity", "credibility"):
        level, sign = random.choice([0, 0.3, 0.5, 0.8, 1]), random.choice([1, -1])
        objective = {"minimize": written(costs)} if sign > 0 else {"maximize": f"-({written(costs)})"}
        problem = load(document(random, rows, {**objective, measure: level}, **{measure: level}))
        solution = fmolp.solve(problem, solver=random.choice(SOLVERS))
        assert sign * solution.objectives["goal"].value == pytest.approx(
            least_cost(rows, costs, measure, level), abs=1e-6
        )


@seeded(10)
def test_the_reported_measures_are_the_highest_levels_that_hold(seed):
    random = Random(seed)
    rows, plan = random_rows(random), [random.uniform(*bounds) for bounds in BOUNDS]
    problem = load(document(random, rows, {"minimize": "x"}))
    found = fmolp.evaluate(problem, dict(zip(NAMES, plan, strict=True)), solver="highs").constraints
    for row, result in zip(rows, found.values(), strict=True):
        excess = [worst_excess(row, plan, *at) for at in ((min, 0), (min, 1), (max, 1), (max, 0))]
        assert result.excess == pytest.approx(excess)
        for measure in ("possibility", "necessity"):
            holding = [p for p in np.linspace(0, 1, 501) if worst_excess(row, plan, *as_cut(measure, p)) <= 0]
            assert getattr(result, measure) == pytest.approx(max(holding, default=0), abs=2.1e-3)


@seeded(6)
def test_a_plan_at_necessity_one_fails_no_draw(seed):
    random = Random(seed)
    objective = {"maximize": " + ".join(f"{random.choice([-2, -1, 1, 3])} {name}" for name in NAMES)}
    problem = load(document(random, random_rows(random), objective, necessity=1))
    stress = fmolp.stress(problem, draws=2000, seed=random.randrange(100), solver="highs")
    assert stress.reliability == 1
    assert {row["worst_excess"] for row in stress.to_dict()["constraints"].values()} == {0}
