"""Big-Ms, cents, divisors and starts. Optima are worked by hand or by dynamic programming."""

import threading
from dataclasses import dataclass, replace

import numpy as np
import pytest

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.watch import Watch, watching
from fmolp_cli.engines.engine import Answer, Outcome
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs import integer
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Caption, Solver
from tests.engines.processes import eventually
from tests.engines.programs import INF, assert_feasible, market_split, program

TRICKLE = program(
    [1, 2, 100, 80],
    [(0.004, [1, 1, 0, 0], INF), (-INF, [1, 0, -1e9, 0], 0), (-INF, [0, 1, 0, -1e9], 0)],
    integer=[0, 0, 1, 1],
)


def stop_of(solver, *arguments, **options):
    with pytest.raises(Stopped) as caught:
        solver.minimise(*arguments, **options)
    return caught.value


def test_nothing_trickles_through_a_closed_site(solver):
    assert Solver.named(solver).minimise(TRICKLE).x.tolist() == pytest.approx([0, 0.004, 0, 1])


@pytest.mark.parametrize("sense", ["at least", "exactly"])
def test_sixty_sites_with_a_tiny_and_a_huge_shop_each(solver, sense):
    """Each of 30 regions has a dear site that ships for nothing, and a cheap one that charges by the unit."""
    needs = np.resize([0.004, 3e5, 7], 30)
    each = np.eye(180)
    ship, stock, is_open = each[:60], each[60:120], each[120:]
    rows = [
        (need, ship[2 * k] + ship[2 * k + 1], INF if sense == "at least" else need)
        for k, need in enumerate(needs)
    ]
    rows += [(-INF, row, 0) for row in (*(ship - stock), *(stock - 1e10 * is_open))]
    cost = np.r_[np.resize([0, 2], 60), np.zeros(60), np.resize([100, 80], 60)]
    x = Solver.named(solver, 60).minimise(program(cost, rows, integer=np.arange(180) >= 120)).x
    assert cost @ x == pytest.approx(np.minimum(100, 80 + 2 * needs).sum(), rel=1e-9)


def test_a_big_m_that_cancels_leaves_the_limit_that_was_written(solver):
    rows = [(-INF, [1, 1e10], 1e10 + 5.3), (5.3, [1, 0], INF)]
    assert Solver.named(solver).minimise(program([1, -1], rows, 0, [INF, 1], [0, 1])).x.tolist() == [5.3, 1]


def test_a_budget_in_cents_among_forty_projects(solver):
    """All cost 1e8 and some cents, and the budget buys 20 only if their cents add up to 500 at most."""
    random = np.random.default_rng(0)
    cents, worth = random.integers(0, 100, 40), random.integers(1000, 1020, 40)
    best = {(0, 0): 0}
    for price, value in zip(cents.tolist(), worth.tolist(), strict=True):
        for (taken, spent), total in list(best.items()):
            if taken < 19 or (taken == 19 and spent + price <= 500):
                key = taken + 1, min(spent + price, 501)
                best[key] = max(best.get(key, 0), total + value)
    budget = program(-worth, [(-INF, 1e8 + cents / 100, 20e8 + 5)], 0, 1, True)
    assert worth @ Solver.named(solver, 60).minimise(budget).x == max(best.values())


def test_a_held_optimum_does_not_slip_by_a_cent(solver):
    rows = [(-INF, [1, 1], 100), (2_500_000_001, [25_000_000.01, 25_000_000], INF)]
    assert Solver.named(solver).minimise(program([0, -1], rows, 0, 100, True)).x.tolist() == [100, 0]


@pytest.mark.parametrize(
    "row",
    [(15, [6, -4], 15), (0.15, [0.06, -0.04], 0.15), (14.5, [6, -4], 15.9), (0.5, [1 / 3, -2 / 3], 0.5)],
)
def test_a_row_that_no_whole_numbers_meet_is_named_at_once(solver, row):
    stop = stop_of(
        Solver.named(solver, 20), program([1, 1], [(-INF, [0, 0], 1), (0, [1, 1], INF), row], integer=True)
    )
    assert (stop.status, stop.rows.tolist()) == (Status.INFEASIBLE, [2])


def test_a_divisible_constant_is_met_despite_binary_fractions(solver):
    assert Solver.named(solver).minimise(
        program([1, 1], [(0.7, [0.3, -0.1], 0.7)], integer=True)
    ).x.tolist() == [3, 2]


@dataclass
class Leaky:
    """Answers as a solver does that takes a tiny fraction for 0."""

    name, retries = "leaky", 2

    def solve(self, program, request):
        return Answer(Outcome.OPTIMAL, np.zeros(len(program.cost)))


def test_branching_mends_what_no_engine_gets_right():
    assert Solver(Leaky(), Deadline()).minimise(TRICKLE).x.tolist() == pytest.approx([0, 0.004, 0, 1])


def test_without_a_sound_answer_the_row_is_named(monkeypatch):
    monkeypatch.setattr(integer, "_FEW_NODES", 0)
    monkeypatch.setattr(integer, "_MANY_NODES", 0)
    rows = [(1, [1, -1, 0], 1), (-INF, [1, 0, -1e10], 0)]  # Nothing bounds the flow.
    stop = stop_of(Solver(Leaky(), Deadline()), program([0, 0, 1], rows, integer=[0, 0, 1]))
    assert (stop.status, stop.rows.tolist()) == (Status.ERROR, [1])
    assert "big-M" in stop.message


def planted_split():
    """Return a market split that no search finishes, and the plan that meets it exactly."""
    hard = market_split()
    plan = np.r_[np.arange(50) % 2, np.zeros(13)]
    sums = hard.matrix.times(plan, 6)
    return hard._replace(row_lower=sums, row_upper=sums), plan


def test_a_start_reaches_the_engine(solver):
    hard, plan = planted_split()
    assert hard.cost @ Solver.named(solver, 30).minimise(hard, start=plan).x == 0


def test_a_start_is_the_plan_when_no_time_is_left_unless_it_is_infeasible(solver):
    hard, plan = planted_split()
    assert stop_of(Solver.named(solver, 0), hard, start=plan).x.tolist() == plan.tolist()
    assert stop_of(Solver.named(solver, 0), hard, start=0 * plan).x is None


@pytest.mark.parametrize("plain_search", [False, True])
def test_an_exact_optimum_has_no_gap_whatever_was_allowed(solver, plain_search):
    easy = program([2, 3], [(4, [1, 1], INF), (6, [1, 3], INF)], integer=True)
    optimum = replace(Solver.named(solver, gap=0.01), plain_search=plain_search).minimise(easy)
    assert (optimum.x.tolist(), optimum.gap) == ([3, 1], 0)


def test_a_watch_sees_the_search_and_ends_it_with_the_best_plan(solver, monkeypatch):
    monkeypatch.setattr(f"fmolp_cli.engines.{solver}.GRACE", 30)  # However busy the machine is.
    hard, seen = market_split(fixed_cost=1000), []

    def stop_once_there_is_a_gap():
        try:
            eventually(lambda: watch.latest and watch.latest.gap is not None)
            seen.append(watch.latest)
        finally:
            watch.stop()

    with watching(Watch()) as watch:
        threading.Thread(target=stop_once_there_is_a_gap).start()
        stop = stop_of(Solver.named(solver), hard, caption=Caption("profit", -1, 5))
    assert stop.status is Status.LIMIT
    assert_feasible(hard, stop.x)
    assert seen[0].stage == "profit"
    assert seen[0].value <= -(hard.cost @ stop.x + 5) + 1e-6 < -1005
    assert watch.latest is None
