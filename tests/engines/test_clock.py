from types import SimpleNamespace

import pytest

from fmolp_cli.engines import clock
from tests.engines.programs import ENGINES, asking, transport


def test_overlapping_solves_count_once_and_pauses_not_at_all(monkeypatch):
    moments = iter([10, 11, 13, 14, 20, 22, 50])
    monkeypatch.setattr(clock, "time", SimpleNamespace(perf_counter=lambda: next(moments)))
    watch = clock.Clock()
    with watch.running(), watch.running():
        pass
    with watch.running():
        pass
    assert watch.seconds() == (14 - 10) + (22 - 20)


@pytest.mark.parametrize("name", ENGINES)
def test_every_engine_runs_the_clock(name):
    before = clock.solver_seconds()
    ENGINES[name].solve(transport(2, 3), asking())
    assert clock.solver_seconds() > before
