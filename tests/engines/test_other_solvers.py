"""Gaps and time limits with the real solvers that PuLP drives. Each is skipped where it is not installed."""

import pulp
import pytest

from fmolp_cli.engines.engine import Outcome
from fmolp_cli.engines.pulp_solvers import PulpSolver
from tests.engines.programs import INF, asking, assert_feasible, market_split, program


@pytest.fixture(params=["GLPK_CMD", "SCIP_PY", "SCIP_CMD", "GUROBI", "HiGHS"])
def engine(request):
    if not pulp.getSolver(request.param, msg=False).available():
        pytest.skip(f"needs {request.param}")
    return PulpSolver(request.param)


def test_a_gap_ends_the_search_with_the_bound_that_was_reached(engine):
    hard = market_split(fixed_cost=1000)  # That is all that the relaxation proves.
    answer = engine.solve(hard, asking(60, gap=0.2))
    assert answer.outcome is Outcome.OPTIMAL
    assert answer.bound == pytest.approx(1000, abs=0.01)
    assert 1000 < hard.cost @ answer.x <= 1250


def test_an_exact_optimum_meets_its_bound_whatever_gap_was_allowed(engine):
    easy = program([2, 3], [(4, [1, 1], INF), (6, [1, 3], INF)], integer=True)
    answer = engine.solve(easy, asking(gap=0.05))
    assert (answer.outcome, answer.bound) == (Outcome.OPTIMAL, pytest.approx(9))


def test_the_plan_at_the_time_limit_is_kept(engine, monkeypatch):
    monkeypatch.setattr("fmolp_cli.engines.pulp_solvers.GRACE", 30)  # However busy the machine is.
    hard = market_split(fixed_cost=1000)
    answer = engine.solve(hard, asking(1.9))
    assert (answer.outcome, answer.bound) == (Outcome.LIMIT, pytest.approx(1000, abs=0.01))
    assert_feasible(hard, answer.x, 1e-6)
