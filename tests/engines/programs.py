"""The engines, programs to test them on, and a check of optimality that needs no solver."""

import shutil

import numpy as np

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.cbc import Cbc
from fmolp_cli.engines.engine import Program, Request
from fmolp_cli.engines.highs import Highs
from fmolp_cli.engines.pulp_solvers import PulpSolver

INF = np.inf
ENGINES = {"cbc": Cbc(), "highs": Highs(), "pulp-highs": PulpSolver("HiGHS")}
if shutil.which("glpsol"):
    ENGINES["glpk"] = PulpSolver("GLPK_CMD")


def program(cost, rows, lower=0, upper=INF, integer=False):
    """`rows` lists `(low, coefficients, high)`."""
    low, coefficients, high = (np.array(part, dtype=float) for part in zip(*rows, strict=True))
    spread = np.ones(len(cost))
    matrix = Matrix.from_dense(coefficients)
    return Program(spread * cost, spread * lower, spread * upper, spread * integer > 0, matrix, low, high)


def asking(seconds=None, **options):
    return Request(Deadline.after(seconds), **options)


def transport(sources, sinks, seed=0):
    random = np.random.default_rng(seed)
    count = sources * sinks
    route = np.arange(count)
    demand = random.uniform(10, 50, sinks)
    supply = random.uniform(0.8, 1.6, sources) * demand.sum() / sources
    return Program(
        random.uniform(1, 20, count),
        np.zeros(count),
        np.full(count, INF),
        np.zeros(count, bool),
        Matrix(np.r_[route // sinks, sources + route % sinks], np.r_[route, route], np.ones(2 * count)),
        np.r_[np.full(sources, -INF), demand],
        np.r_[supply, np.full(sinks, INF)],
    )


def max_min_transport(sources, sinks, seed=0):
    """Three costs and every demand are goals; the last column is the least degree, times 1000."""
    base = transport(sources, sinks, seed)
    count, rows, demand = len(base.cost), sources + sinks, base.row_lower[sources:]
    costs = Matrix.from_dense(np.random.default_rng(seed + 1).uniform(1, 20, (3, count))).shifted(rows)
    best, worst = demand.sum(), 11 * demand.sum()
    tolerances = np.r_[-0.2 * demand, np.full(3, worst - best)]
    level = Matrix(np.arange(sources, rows + 3), np.full(sinks + 3, count), tolerances / 1000)
    return Program(
        np.r_[np.zeros(count), -1],
        np.zeros(count + 1),
        np.r_[base.upper, 1000],
        np.zeros(count + 1, bool),
        Matrix.joined([base.matrix, costs, level]),
        np.r_[base.row_lower[:sources], 0.8 * demand, np.full(3, -INF)],
        np.r_[base.row_upper, np.full(3, worst)],
    )


def market_split(fixed_cost=0):
    """Cornuéjols and Dawande's problem: a plan is easy to find, and a proof takes days."""
    rows, columns = 6, 50
    shares = np.random.default_rng(1).integers(0, 100, (rows, columns))
    halves = shares.sum(axis=1) // 2
    coefficients = np.hstack([shares, np.eye(rows), -np.eye(rows), np.zeros((rows, 1))])
    choice = np.arange(columns + 2 * rows + 1) < columns
    sums = list(zip(halves, coefficients, halves, strict=True))
    lower = np.r_[np.zeros(len(choice) - 1), fixed_cost]
    return program(~choice, sums, lower, np.where(choice, 1, INF), choice)


def _values_and_bounds(program, x):
    values = np.r_[x, program.matrix.times(x, len(program.row_lower))]
    return values, np.r_[program.lower, program.row_lower], np.r_[program.upper, program.row_upper]


def assert_feasible(program, x, tolerance=1e-8):
    values, lower, upper = _values_and_bounds(program, x)
    assert (np.maximum(lower - values, values - upper) <= tolerance * (1 + np.abs(values))).all()
    assert np.abs(x - x.round())[program.integer].max(initial=0) <= 1e-6


def assert_proven(program, answer, tolerance=1e-8):
    """Complementary slackness: whatever has a price stands at the bound that the price pushes it to."""
    assert_feasible(program, answer.x, tolerance)
    values, lower, upper = _values_and_bounds(program, answer.x)
    reduced_costs = program.cost - program.matrix.transposed().times(answer.duals, len(program.cost))
    prices = np.r_[reduced_costs, answer.duals]
    distance = np.abs(values - np.where(prices > 0, lower, upper)) / (1 + np.abs(values))
    assert (distance[np.abs(prices) > tolerance] <= tolerance).all()
