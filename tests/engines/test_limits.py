"""Deadlines, gaps and interruptions, on a program that no solver finishes."""

import signal
import threading

import pytest

from fmolp_cli.engines import background
from fmolp_cli.engines.engine import Outcome
from fmolp_cli.engines.scratch import clean_up
from tests.engines.processes import OBEY_SIGNALS, descendants, eventually, python, running
from tests.engines.programs import (
    ENGINES,
    asking,
    assert_feasible,
    market_split,
    max_min_transport,
    transport,
)

SOLVERS = [name for name in ("cbc", "highs", "glpk") if name in ENGINES]
PROCESSES = {"cbc": "cbc", "glpk": "glpsol"}


@pytest.mark.parametrize("name", ENGINES)
def test_nothing_starts_after_the_deadline(name):
    assert ENGINES[name].solve(transport(2, 3), asking(0)).outcome is Outcome.LIMIT


@pytest.mark.parametrize("name", SOLVERS)
def test_a_plan_at_the_time_limit_is_not_called_optimal(name, monkeypatch):
    monkeypatch.setattr(f"{type(ENGINES[name]).__module__}.GRACE", 30)  # however busy the machine
    ENGINES[name].solve(transport(2, 3), asking())
    hard = market_split()
    answer = ENGINES[name].solve(hard, asking(1.9 if name == "glpk" else 1))
    assert answer.outcome is Outcome.LIMIT
    assert_feasible(hard, answer.x)
    if name != "glpk":
        assert answer.bound == pytest.approx(0, abs=1e-6)  # fractional shares split every market exactly


@pytest.mark.parametrize("name", ["cbc", "highs"])
def test_a_gap_ends_the_search_with_an_honest_bound(name):
    hard = market_split(fixed_cost=1000)  # which is all that the relaxation proves
    answer = ENGINES[name].solve(hard, asking(30, gap=0.2))
    assert answer.outcome is Outcome.OPTIMAL
    assert answer.bound == pytest.approx(1000, abs=0.01)
    assert 1000 < hard.cost @ answer.x <= 1250


@pytest.mark.parametrize("name", SOLVERS)
@pytest.mark.parametrize("integer", [True, False])
def test_another_thread_can_cancel_a_solve(name, integer, temporary):
    request = asking(retry=1)
    long = market_split() if integer else max_min_transport(200, 500)
    threading.Timer(0.4, request.deadline.cancel).start()
    assert ENGINES[name].solve(long, request).outcome is Outcome.LIMIT
    assert not list(temporary.iterdir())
    assert not descendants(named="cbc")


@pytest.mark.parametrize("name", SOLVERS)
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_no_solver_and_no_file(name, stop, temporary):
    script = f"""{OBEY_SIGNALS}
import threading
from tests.engines.programs import *
threading.Timer(0.1, lambda: print("solving", flush=True)).start()
ENGINES[{name!r}].solve(market_split(), asking())
"""
    with python("-c", script, temporary=temporary) as process:
        process.stdout.readline()
        if name in PROCESSES:
            eventually(lambda: descendants(process.pid, PROCESSES[name]))
        started = descendants(process.pid)
        process.send_signal(stop)
        assert process.wait(30) == (143 if stop == signal.SIGTERM else -signal.SIGINT)
    eventually(lambda: not running(started))
    assert not list(temporary.iterdir())


def test_a_watchdog_can_clean_up_under_a_running_solve(temporary):
    solving = background.Background(lambda: ENGINES["cbc"].solve(market_split(), asking()))
    solvers = eventually(lambda: descendants(named="cbc"))
    clean_up()
    assert not running(solvers)
    assert not list(temporary.iterdir())
    assert solving.ends_within(30)
    assert solving.result().outcome is Outcome.FAILED
    assert ENGINES["cbc"].solve(transport(2, 3), asking()).outcome is Outcome.FAILED  # as a retry would
