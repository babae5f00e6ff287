"""Seeded programs of the kinds on which solvers' tolerances give false answers."""

import math

import numpy as np

from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped
from tests.engines.programs import INF, program
from tests.programs.exact import exact_minimum


def spread(random, orders, *shape):
    """Draw digits times powers of ten, half of them with the power 0."""
    return random.integers(1, 10, shape) * 10.0 ** (
        random.integers(0, orders + 1, shape) * random.integers(0, 2, shape)
    )


def mixed_magnitudes(seed):
    """A linear program whose numbers span nine orders of magnitude."""
    random = np.random.default_rng(seed)
    rows, columns = random.integers(2, 6, 2)

    def signed(*shape):
        return spread(random, 9, *shape) * random.choice([1, 1, -1], shape)

    matrix = signed(rows, columns) * (random.random((rows, columns)) < 0.75)
    limits, kinds = signed(rows), random.choice(["<=", ">=", "="], rows, p=[0.7, 0.2, 0.1])
    sides = zip(
        np.where(kinds == "<=", -INF, limits), matrix, np.where(kinds == ">=", INF, limits), strict=True
    )
    upper = np.where(random.random(columns) < 0.7, spread(random, 9, columns), INF)
    return program(-signed(columns), list(sides), 0, upper)


def mixed_magnitudes_in_integers(seed):
    """The same, with two variables that are whole numbers up to 3."""
    linear = mixed_magnitudes(seed)
    integer = np.arange(len(linear.cost)) < 2
    return linear._replace(integer=integer, upper=np.where(integer, 3, linear.upper))


def fixed_charge(seed):
    """Sites with a rent serve shops, behind a big-M of up to 1e10 that is written in one of several ways."""
    random = np.random.default_rng(seed)
    sites, shops = random.integers(2, 5), random.integers(1, 3)
    big, unit = 10.0 ** random.integers(4, 11), 10.0 ** random.integers(-3, 3)
    form = random.choice(["direct", "through a stock", "through a capacity", "negated"])
    ship = np.arange(sites * shops).reshape(sites, shops)
    stock, switch = ship.size + np.arange(sites), ship.size + sites + np.arange(sites)
    each = np.eye(ship.size + 2 * sites)
    cost, upper = np.zeros(len(each)), np.full(len(each), INF)
    cost[ship] = random.integers(0, 30, ship.shape) * random.choice([1, 1 / unit])
    cost[switch] = random.integers(20, 200, sites) * (-1 if form == "negated" else 1)
    upper[switch] = 2 if sites < 4 and form != "negated" and random.random() < 0.4 else 1
    rows = []
    for shop in range(shops):
        # One shop in five is a hundred thousand times larger, so that no tight big-M suits them all.
        need = random.integers(1, 10) * unit * random.choice([1, 1, 1, 1, 1e5])
        kind = random.choice(["at least", "exactly", "at most"])
        rows.append(
            (
                0 if kind == "at most" else need,
                each[ship[:, shop]].sum(axis=0),
                INF if kind == "at least" else need,
            )
        )
        cost[ship[:, shop]] -= random.integers(10, 300) / unit * (kind == "at most")
    for site in range(sites):
        sent, held, is_open = each[ship[site]].sum(axis=0), each[stock[site]], each[switch[site]]
        rows += {
            "direct": [(-INF, sent - big * is_open, 0)],
            "through a stock": [(-INF, sent - held, 0), (0, big * is_open - held, INF)],
            "through a capacity": [(-INF, sent - held, 0), (0, held - big * is_open, 0)],
            "negated": [(-INF, sent + big * is_open, big)],
        }[form]
        if random.random() < 0.3:  # An open site has a least throughput.
            least = random.integers(1, 6) * unit
            rows.append(
                (least, sent + least * is_open, INF)
                if form == "negated"
                else (0, sent - least * is_open, INF)
            )
    return program(cost, rows, 0, upper, np.isin(np.arange(len(each)), switch))


def budget_in_cents(seed):
    """Projects of millions, of which some choice misses or meets the budget by a cent."""
    random = np.random.default_rng(seed)
    count, most = (8, 1) if random.random() < 0.6 else (4, 3)
    cents = random.integers(1, 6, count) * 10 ** random.integers(7, 11) + random.integers(0, 3, count)
    budget = (cents @ random.integers(0, most + 1, count) + random.integers(-1, 2)) / 100
    worth = cents // cents.min() * 10 + random.integers(0, 9, count)
    if random.random() < 0.5:
        return program(-worth, [(-INF, cents / 100, budget)], 0, most, True)
    return program(worth, [(budget, cents / 100, random.choice([INF, INF, budget]))], 0, most, True)


def verdict(solver, program):
    """Say whether the solver's answer is `right`, `false`, or an honest `failure`."""
    wanted = exact_minimum(program)
    try:
        x = solver.minimise(program).x
    except Stopped as stop:
        if stop.status is Status.ERROR:
            return "failure"
        return (
            "right"
            if wanted == {Status.INFEASIBLE: math.inf, Status.UNBOUNDED: -math.inf}[stop.status]
            else "false"
        )
    # Terms that cancel in the cost leave their rounding error behind.
    noise = 1e-9 + 1e-12 * (np.abs(program.cost) @ np.abs(x))
    return "right" if math.isclose(program.cost @ x, wanted, rel_tol=1e-7, abs_tol=noise) else "false"
