"""One suite for every engine and each of its settings. Optima are worked by hand or by enumeration."""

import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.engines.engine import Outcome
from tests.engines.programs import ENGINES, INF, asking, assert_proven, program, transport

SETTINGS = [(name, retry) for name, engine in ENGINES.items() for retry in range(engine.retries)]

WYNDOR = program([-3, -5], [(-INF, [1, 0], 4), (-INF, [0, 2], 12), (-INF, [3, 2], 18)])
LINEAR = {  # the program, its only optimal plan, and its duals where they are unique
    "product mix": (WYNDOR, [2, 6], [0, -1.5, -1]),
    "diet": (program([2, 3], [(4, [1, 1], INF), (6, [1, 3], INF)]), [3, 1], [1.5, 0.5]),
    "free columns": (program([1, 1], [(-3, [1, 0], INF), (2, [1, -1], 2)], -INF), [-3, -5], [2, -1]),
    "ranges": (program([1, -2], [(2, [1, 0], 50), (-90, [0, 1], -3)], -INF), [2, -3], [1, -2]),
    "far ends of ranges": (program([-1, 2], [(2, [1, 0], 50), (-90, [0, 1], -3)], -INF), [50, -90], [-1, 2]),
    "negative bounds": (
        program([1, -1, -1, 1], [(-100, [1, 1, 1, 1], INF)], [-7, -INF, -9, 2.5], [-1, -2, 0, 2.5]),
        [-7, -2, 0, 2.5],
        [0],
    ),
    "column in no row": (program([1, 0, -1], [(1, [1, 0, 0], INF)], [0, 3, 0], [9, 3, 4]), [1, 3, 4], [1]),
    "empty and free rows": (
        program([1, 2], [(-1, [0, 0], 1), (-INF, [1, 1], INF), (3, [1, 1], INF)]),
        [3, 0],
        [0, 0, 1],
    ),
    "no entries": (program([1, -1], [(-INF, [0, 0], 1)], 1, 2), [1, 2], [0]),
    "only a free row": (program([1, -1], [(-INF, [1, 1], INF)], 1, 2), [1, 2], [0]),
    "no costs": (program([0, 0], [(3, [1, 1], 3), (1, [1, -1], 1)]), [2, 1], [0, 0]),
    "Beale's cycle": (
        program(
            [-0.75, 150, -0.02, 6],
            [(-INF, [0.25, -60, -0.04, 9], 0), (-INF, [0.5, -90, -0.02, 3], 0), (-INF, [0, 0, 1, 0], 1)],
        ),
        [0.04, 0, 1, 0],
        [0, -1.5, -0.05],
    ),
}
INTEGER = {
    "above 1": (program([-5, -8], [(-INF, [1, 1], 6), (-INF, [5, 9], 45)], integer=True), [0, 5]),
    "negative": (program([1, -1], [(-7.5, [1, 0], INF), (-INF, [0, 2], -3)], -INF, integer=True), [-7, -2]),
    "fixed charge": (
        program([10, 1, 3], [(-INF, [-20, 1, 0], 0), (6.5, [0, 1, 1], INF)], 0, [1, INF, INF], [1, 0, 0]),
        [1, 6.5, 0],
    ),
    "binary held at 1": (program([1, 1], [(1, [1, 1], INF)], [1, 0], 1, True), [1, 0]),
    "fractional bounds": (program([1, -1], [(-INF, [1, 1], 9)], 0.5, 3.5, True), [1, 3]),
    "no entries": (program([1, -1], [(-INF, [0, 0], 1)], 1, 2, True), [1, 2]),
    "no costs": (program([0, 0], [(8, [3, 5], 8)], integer=True), [1, 1]),
}
INFEASIBLE = {
    "rows": program([1, 1], [(-INF, [1, 1], 1), (2, [1, 1], INF)]),
    "bounds": program([1, 1], [(5, [1, 1], INF)], upper=2),
    "empty row": program([1, 1], [(1, [0, 0], INF), (1, [1, 1], INF)]),
    "no entries": program([1], [(1, [0], INF)]),
    "parity": program([1, 1], [(7, [2, 4], 7)], upper=10, integer=True),
    "integer rows": program([1, 1], [(-INF, [1, 1], 1), (2, [1, 1], INF)], integer=True),
}
UNBOUNDED = {
    "ray": program([-1, -1], [(-INF, [1, -1], 1), (-INF, [-1, 1], 1)]),
    "column in no row": program([1, -1], [(1, [1, 0], INF)]),
    "no entries": program([-1], [(-INF, [0], 1)]),
    "integer": program([-1, -1], [(-INF, [1, -1], 1), (-INF, [-1, 1], 1)], integer=True),
}


@pytest.fixture(params=SETTINGS, ids=lambda param: f"{param[0]}-{param[1]}")
def solve(request):
    name, retry = request.param
    return lambda program, **options: ENGINES[name].solve(program, asking(retry=retry, **options))


@pytest.mark.parametrize("name", LINEAR)
def test_linear_optimum_and_duals(solve, name):
    linear, x, duals = LINEAR[name]
    answer = solve(linear)
    assert answer.outcome is Outcome.OPTIMAL, answer.message
    assert answer.x == pytest.approx(x, abs=1e-9)
    assert answer.duals is None or answer.duals == pytest.approx(duals, abs=1e-9)


@pytest.mark.parametrize("name", INTEGER)
def test_integer_optimum(solve, name):
    integer, x = INTEGER[name]
    answer = solve(integer)
    assert answer.outcome is Outcome.OPTIMAL, answer.message
    assert answer.x == pytest.approx(x, abs=1e-8)
    assert answer.bound == pytest.approx(integer.cost @ x, abs=1e-8)


@pytest.mark.parametrize("name", INFEASIBLE)
def test_infeasible(solve, name):
    infeasible = INFEASIBLE[name]
    assert solve(infeasible).outcome in (Outcome.INFEASIBLE, Outcome.UNBOUNDED)
    assert solve(infeasible._replace(cost=0 * infeasible.cost)).outcome is Outcome.INFEASIBLE


@pytest.mark.parametrize("name", UNBOUNDED)
def test_unbounded(solve, name):
    assert solve(UNBOUNDED[name]).outcome is Outcome.UNBOUNDED


def test_knapsack_closes_a_gap_far_below_the_solvers_defaults(solve):
    random = np.random.default_rng(3)
    weights = random.integers(20, 60, 14)
    worth = weights + random.uniform(0, 1e-3, 14)
    plans = np.array(list(itertools.product([0, 1], repeat=14)))
    best = (plans @ worth)[plans @ weights <= 250].max()
    answer = solve(program(-worth, [(-INF, weights, 250)], upper=1, integer=True))
    assert worth @ answer.x == pytest.approx(best, abs=1e-7)


def test_matrix_entries_come_in_any_order(solve):
    ordered = transport(4, 6)
    shuffled = ordered._replace(matrix=ordered.matrix.entries(np.random.default_rng(0).permutation(48)))
    proof = ENGINES["highs"].solve(ordered, asking())
    assert_proven(ordered, proof._replace(x=solve(shuffled).x))


@pytest.mark.parametrize("part", ["cost", "upper", "row_upper", "matrix"])
def test_nan_is_a_failure_not_an_optimum(solve, part):
    spoilt = Matrix(*WYNDOR.matrix[:2], WYNDOR.matrix.value * np.nan)
    answer = solve(WYNDOR._replace(**{part: spoilt if part == "matrix" else getattr(WYNDOR, part) * np.nan}))
    assert answer.outcome is Outcome.FAILED


@pytest.mark.parametrize("name", ["cbc", "highs", "pulp-highs"])
def test_duals_prove_the_optimum(name):
    linear = transport(12, 20)
    assert_proven(linear, ENGINES[name].solve(linear, asking()))


@pytest.mark.parametrize("name", ["cbc", "highs"])
@pytest.mark.parametrize("integer", [False, True])
def test_every_digit_goes_in_and_comes_out(name, integer):
    bounds = np.random.default_rng(0).uniform(1, 10, 30) * 10.0 ** np.arange(-3, 7).repeat(3)
    rows = [(-INF, np.r_[np.zeros(30), 3], 1), (-INF, np.r_[np.zeros(30), 1], 9)]
    exact = program(-np.ones(31), rows, upper=np.r_[bounds, 9], integer=np.r_[np.zeros(30), integer])
    x = ENGINES[name].solve(exact, asking()).x
    assert x == pytest.approx(np.r_[bounds, 0 if integer else 1 / 3], rel=1e-15, abs=0)


@pytest.mark.parametrize("name", ENGINES)
def test_a_pickled_engine_solves_silently_on_many_threads(name, capfd):
    engine = pickle.loads(pickle.dumps(ENGINES[name]))
    demands = range(1, 13)
    programs = [program([2, 3], [(demand, [1, 1], INF)], integer=demand % 2) for demand in demands]
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda each: engine.solve(each, asking()), programs))
    assert [answer.x[0] for answer in answers] == pytest.approx(demands)
    assert capfd.readouterr() == ("", "")
