"""Real analyses give the same statuses, stage values and order wherever they run."""

import threading

import pytest

import fmolp_cli
from fmolp_cli.executors.work_queue import WorkQueue
from tests.engines.processes import ROOT

PROBLEM = """
variables: [chairs, tables]
objectives:
  profit: {maximize: 30 chairs + 70 tables}
  waste: {minimize: 2 chairs + 5 tables}
constraints:
  labour: {expr: 2 chairs + 4 tables <= 100, tolerance: 20}
  wood: {expr: chairs + 3 tables <= 60, tolerance: 6}
  orders: chairs + tables >= 20
"""


@pytest.fixture(params=["local", "cluster"])
def elsewhere(request, monkeypatch):
    """The API's options for running everything in other processes."""
    if request.param == "cluster":
        return {"scheduler": request.getfixturevalue("dask").address}
    # Otherwise the caller would finish these few solves before a worker had started.
    take, caller = WorkQueue.take, threading.current_thread()
    monkeypatch.setattr(
        WorkQueue,
        "take",
        lambda *ours, **named: range(0) if threading.current_thread() is caller else take(*ours, **named),
    )
    return {"jobs": 2, "time_limit": 60}


@pytest.fixture
def problem(tmp_path):
    (tmp_path / "problem.yaml").write_text(PROBLEM)
    loaded = fmolp_cli.load(tmp_path / "problem.yaml")
    (tmp_path / "problem.yaml").unlink()  # workers need no files
    return loaded


def assert_same(rows, serial_rows):
    assert [(row["status"], row["method"]) for row in rows] == [
        (row["status"], row["method"]) for row in serial_rows
    ]
    for row, serial in zip(rows, serial_rows, strict=True):
        assert row["stages"] == [
            stage | {"value": pytest.approx(stage["value"], abs=1e-7)} for stage in serial["stages"]
        ]


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_a_grid(problem, elsewhere, solver):
    axes = ("orders.rhs=10:70:20", "labour.alpha=0,0.5,1")
    serial, spread = (
        fmolp_cli.sweep(problem, *axes, solver=solver, **where).to_dict()["points"]
        for where in ({}, elsewhere)
    )
    assert {point["status"] for point in serial} == {"optimal", "infeasible"}
    assert [point["at"] for point in spread] == [point["at"] for point in serial]
    assert_same(spread, serial)


def test_scenarios(elsewhere):
    problem = fmolp_cli.load(ROOT / "problems/papers/kumar-fuzzy-variables.yaml")
    serial, spread = (
        fmolp_cli.scenarios(problem, **where).to_dict()["scenarios"] for where in ({}, elsewhere)
    )
    assert list(spread) == list(serial) != []
    assert_same(spread.values(), serial.values())


def test_compare(problem, elsewhere):
    serial, spread = (fmolp_cli.compare(problem, **where).to_dict()["methods"] for where in ({}, elsewhere))
    assert list(spread) == list(serial) != []
    assert_same(spread.values(), serial.values())


def test_a_sampled_front(elsewhere):
    problem = fmolp_cli.load(ROOT / "problems/papers/sarmast-three-goals.yaml")
    serial, spread = (fmolp_cli.front(problem, points=8, **where).to_dict() for where in ({}, elsewhere))
    assert not serial["exact"]
    assert [point["values"] for point in spread["points"]] == [
        pytest.approx(point["values"], abs=1e-6) for point in serial["points"]
    ]
