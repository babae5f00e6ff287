"""Sifting, warm starts and the interior point method, each held to a proof of optimality."""

import numpy as np
import pytest

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.engines import cbc, highs
from fmolp_cli.engines.engine import Basis, BasisStatus, Outcome, Program
from fmolp_cli.engines.sifting import sifted
from tests.engines.programs import ENGINES, INF, asking, assert_proven, max_min_transport, program, transport


@pytest.fixture(params=["cbc", "highs"])
def engine(request):
    return ENGINES[request.param]


def every_kind_of_bound():
    random = np.random.default_rng(2)
    rows, columns = 30, 10_000
    kind = np.r_[np.full(5, 4), random.integers(0, 4, columns - 5)]
    lower, upper = np.array([(0, INF), (-INF, 2), (-1, 1), (0.5, 0.5), (-INF, INF)])[kind].T
    entries = Matrix(
        random.integers(0, rows, 3 * columns), np.arange(columns).repeat(3), random.normal(size=3 * columns)
    )
    matrix = entries.collected()
    activity = matrix.times(np.zeros(columns).clip(lower, upper), rows)
    # Reduced costs of the right sign for these duals keep it bounded.
    margins = random.random(columns) * np.array([1, -1, 1, 1, 0])[kind]
    cost = matrix.transposed().times(random.normal(size=rows), columns) + margins
    return Program(
        cost, lower, upper, np.zeros(columns, bool), matrix, activity - np.arange(rows) % 2, activity
    )


def balanced_transport():
    wide = transport(60, 200)
    demand = wide.row_lower[60:]
    amounts = np.r_[np.full(60, demand.sum() / 60), demand]
    return wide._replace(row_lower=amounts, row_upper=amounts)


WIDE = {
    "transport": lambda: transport(60, 200),
    "max-min": lambda: max_min_transport(60, 200),
    "degenerate equalities": balanced_transport,
    "no costs": lambda: transport(60, 200)._replace(cost=np.zeros(12_000)),
    "every kind of bound": every_kind_of_bound,
}


@pytest.mark.parametrize("name", WIDE)
def test_a_wide_program_is_proven_optimal(engine, name):
    wide = WIDE[name]()
    answer = engine.solve(wide, asking())
    assert_proven(wide, answer)
    assert answer.basis.fits(wide)
    assert np.abs(answer.duals).max() < 1000  # no trace of the price of missing a row


@pytest.mark.parametrize("name", ["transport", "max-min"])
def test_sifting_shows_the_solver_only_a_few_columns(name):
    widths = []

    def solve(part, request):
        widths.append(len(part.cost))
        return ENGINES["highs"].solve(part, request)

    wide = WIDE[name]()
    assert_proven(wide, sifted(solve, wide, asking()))
    assert max(widths) < len(wide.cost) / 2


def test_a_wide_program_without_an_optimum(engine):
    wide = transport(60, 200)
    assert engine.solve(wide._replace(row_upper=wide.row_upper / 2), asking()).outcome is Outcome.INFEASIBLE
    endless = wide._replace(cost=wide.cost - 2, row_upper=np.full(260, INF))
    assert engine.solve(endless, asking()).outcome is Outcome.UNBOUNDED


def test_a_row_that_is_dearer_to_keep_than_to_miss(engine):
    cost = np.linspace(1, 2, 10_000)
    wide = program(cost, [(1, np.full(10_000, 1e-6), INF)])
    assert cost @ engine.solve(wide, asking()).x == pytest.approx(1e6)


def test_the_basis_says_where_everything_stands(engine):
    rows = [(-INF, [1, 1, 1, 0], 10), (2, [0, 0, 1, 0], INF), (-50, [1, 0, 0, 1], 50)]
    basis = engine.solve(program([-3, -2, 1, 1], rows, upper=[3, INF, INF, 9]), asking()).basis
    assert basis.columns.tolist() == [
        BasisStatus.UPPER,
        BasisStatus.BASIC,
        BasisStatus.BASIC,
        BasisStatus.LOWER,
    ]
    assert basis.rows.tolist() == [BasisStatus.UPPER, BasisStatus.LOWER, BasisStatus.BASIC]


@pytest.mark.parametrize("favourite", range(3))
def test_a_solve_starts_from_the_basis(engine, favourite):
    """Every vertex is optimal, so the solver has no reason to leave the one that it is given."""
    tied = program([1, 1, 1, 0], [(5, [1, 1, 1, 0], INF), (-INF, [1, 2, 3, 1], 99)], upper=[9, 9, 9, 4])
    columns = np.r_[np.arange(3) == favourite, BasisStatus.UPPER]
    answer = engine.solve(
        tied, asking(basis=Basis(columns, np.array([BasisStatus.LOWER, BasisStatus.BASIC])))
    )
    assert answer.x[:3] == pytest.approx(5 * columns[:3])


@pytest.mark.parametrize("size", [(8, 12), (60, 200)])
def test_warm_starts_along_a_sweep(engine, size):
    base, basis = max_min_transport(*size), None
    for share in (1, 0.9, 1.2, 0.5):
        changed = base._replace(row_lower=base.row_lower * share)
        answer = engine.solve(changed, asking(basis=basis))
        assert_proven(changed, answer)
        basis = answer.basis


@pytest.mark.parametrize("seed", range(8))
def test_any_basis_is_harmless(engine, seed):
    """Singular, at bounds that do not exist, or of another program."""
    linear = transport(4, 6)
    random = np.random.default_rng(seed)
    places = random.choice([BasisStatus.LOWER, BasisStatus.UPPER, BasisStatus.ZERO], 34 + (seed == 0))
    places[random.permutation(34)[: 10 + (seed == 1)]] = BasisStatus.BASIC
    request = asking(basis=Basis(places[:-10], places[-10:]), basis_is_feasible=seed % 2 == 1)
    assert_proven(linear, engine.solve(linear, request))


@pytest.mark.parametrize("start", [[3, 3], [9, 9]], ids=["feasible", "infeasible"])
def test_any_starting_plan_is_harmless(engine, start):
    integer = program([-5, -8], [(-INF, [1, 1], 6), (-INF, [5, 9], 45)], integer=True)
    assert engine.solve(integer, asking(start=np.array(start, float))).x == pytest.approx([0, 5])


def test_interior_point_ends_on_a_vertex_or_finds_none(engine, monkeypatch):
    monkeypatch.setattr(cbc, "_BARRIER_ROWS", 1)
    large = max_min_transport(80, 90)
    answer = engine.solve(large, asking(balancing=True))
    assert_proven(large, answer)
    assert answer.basis.fits(large)
    short = large._replace(row_lower=large.row_lower * 100)
    assert engine.solve(short, asking(balancing=True)).outcome is Outcome.INFEASIBLE


def test_a_small_program_that_proves_slow_goes_on_in_the_background(monkeypatch):
    monkeypatch.setattr(highs, "_BRIEF", 1e-4)
    linear = max_min_transport(30, 40)
    assert_proven(linear, ENGINES["highs"].solve(linear, asking(60)))
