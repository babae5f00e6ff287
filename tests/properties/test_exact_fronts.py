"""Exact fronts and nadir points of two to four objectives, against enumeration.

Coefficients are few and small, so that ties and weakly dominated points are common. Expected values are
whole numbers or come from SciPy.
"""

import random
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import pytest
from scipy.optimize import linprog

import fmolp_cli
from tests.properties.running import SOLVERS, load, seeded

TOP = 2  # Every variable lies between 0 and this.


class Draw(NamedTuple):
    """Maximise `gains x` with `rows x <= limits`. A sign of -1 writes an objective as its negative."""

    gains: np.ndarray
    signs: np.ndarray
    rows: np.ndarray
    limits: np.ndarray

    @staticmethod
    def of(seed, objectives, variables, coefficients=(-1, 0, 0, 1, 1, 2, 3, 5)):
        rng = random.Random(seed)
        gains = np.array([rng.choices(coefficients, k=variables) for _ in range(objectives)])
        rows = np.array([rng.choices(range(1, 5), k=variables), rng.choices([-2, -1, 1, 3], k=variables)])
        limits = np.array([rows[0].sum(), rng.randint(1, 6)])
        return Draw(gains, np.array(rng.choices([1, -1], k=objectives)), rows, limits)

    def problem(self, kind, unit=1, constant=0, method="lexicographic", **keys):
        def total(numbers):
            return " + ".join(f"{number} * x{at}" for at, number in enumerate(numbers.tolist()))

        objectives = {
            f"z{at}": {
                "maximize" if sign > 0 else "minimize": f"{total(sign * row / unit)} + {constant}",
                **keys,
            }
            for at, (sign, row) in enumerate(zip(self.signs, self.gains, strict=True))
        }
        variables = {f"x{at}": {"type": kind, "max": TOP} for at in range(self.rows.shape[1])}
        rows = [f"{total(row)} <= {limit}" for row, limit in zip(self.rows, self.limits, strict=True)]
        return load({"variables": variables, "objectives": objectives, "constraints": rows, "method": method})

    def feasible(self, plans):
        return plans[(plans @ self.rows.T <= self.limits + 1e-9).all(axis=1)]

    def whole_points(self):
        plans = np.array(list(product(range(TOP + 1), repeat=self.rows.shape[1])))
        return self.feasible(plans) @ self.gains.T

    def vertices(self):
        """Return the images of all basic plans that no mixture of the others reaches."""
        count = self.rows.shape[1]
        rows = np.vstack([self.rows, np.eye(count), -np.eye(count)])
        limits = np.concatenate([self.limits, np.full(count, TOP), np.zeros(count)])
        bases = [list(basis) for basis in combinations(range(len(rows)), count)]
        plans = np.array(
            [np.linalg.solve(rows[at], limits[at]) for at in bases if abs(np.linalg.det(rows[at])) > 0.5]
        )
        plans = self.feasible(plans[(np.abs(plans - TOP / 2) <= TOP / 2 + 1e-9).all(axis=1)])
        points = non_dominated((plans @ self.gains.T).round(9))
        return np.array([one for at, one in enumerate(points) if not reached(one, np.delete(points, at, 0))])


def non_dominated(points):
    points = np.unique(points, axis=0)
    return points[(points[:, None] <= points).all(axis=2).sum(axis=1) == 1]


def reached(point, others):
    ones = np.ones(len(others))
    return len(others) and linprog(ones, -others.T, 1e-8 - point, [ones], [1]).success


def as_set(points, decimals=6):
    return sorted(map(tuple, (np.round(points, decimals) + 0.0).tolist()))


def solver_for(seed):
    return SOLVERS[int(seed, 16) % len(SOLVERS)]


@pytest.mark.parametrize("objectives", [3, 4])
@seeded(6)
def test_an_integer_front_is_every_non_dominated_point(objectives, seed):
    draw = Draw.of(seed, objectives, variables=5)
    front = fmolp_cli.front(draw.problem("integer"), exact=True, solver=solver_for(seed))
    assert front.exact and front.status == "optimal"
    assert as_set(front.values * draw.signs) == as_set(non_dominated(draw.whole_points()))
    assert front.values.tolist() == sorted(front.values.tolist())


@pytest.mark.parametrize("objectives", [2, 3])
@seeded(3)
def test_millions_with_cents_and_a_large_constant_lose_no_point(objectives, seed):
    cents = [millions * 100_000_000 + odd for millions in (2, 3) for odd in (0, 1, 2, 49, 99)]
    draw = Draw.of(seed, objectives, variables=4, coefficients=cents)
    problem = draw.problem("integer", unit=100, constant=2e9)
    front = fmolp_cli.front(problem, exact=True, solver=solver_for(seed))
    assert front.exact and front.status == "optimal"
    assert as_set((front.values - 2e9) * 100 * draw.signs, 0) == as_set(non_dominated(draw.whole_points()))


@pytest.mark.parametrize("objectives", [3, 4])
@seeded(6)
def test_a_continuous_front_is_every_non_dominated_vertex(objectives, seed):
    draw = Draw.of(seed, objectives, variables=5)
    front = fmolp_cli.front(draw.problem("continuous"), exact=True, solver=solver_for(seed))
    assert front.exact and front.status == "optimal"
    assert as_set(front.values * draw.signs) == as_set(draw.vertices())


@seeded(4)
def test_the_objectives_that_are_left_out_break_ties(seed):
    draw = Draw.of(seed, 4, variables=5, coefficients=(-1, 0, 0, 1))
    problem = draw.problem("integer")
    front = fmolp_cli.front(problem, objectives=["z0", "z1", "z2"], plans=True, solver=solver_for(seed))
    found = np.array([list(point.variables.values()) for point in front.points]) @ draw.gains.T
    every = draw.whole_points()
    expected = [
        (*one, every[(every[:, :3] == one).all(axis=1), 3].max()) for one in non_dominated(every[:, :3])
    ]
    assert as_set(found) == as_set(expected)


@pytest.mark.parametrize("kind", ["integer", "continuous"])
@pytest.mark.parametrize("objectives", [3, 4])
@seeded(2)
def test_the_nadir_is_the_worst_value_on_the_front(kind, objectives, seed):
    draw = Draw.of(seed, objectives, variables=5)
    points = non_dominated(draw.whole_points()) if kind == "integer" else draw.vertices()
    solution = fmolp_cli.solve(draw.problem(kind, method="max-min", worst="nadir"), solver="highs")
    worst = [objective.worst for objective in solution.objectives.values()]
    assert worst * draw.signs == pytest.approx(points.min(axis=0), abs=1e-6)
