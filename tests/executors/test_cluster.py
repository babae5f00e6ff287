import signal
import socket
import sys

import pytest

import fmolp_cli
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors import cluster, dask_client
from fmolp_cli.executors.cluster import Cluster
from tests.engines.processes import OBEY_SIGNALS, ROOT, descendants, eventually, python
from tests.executors.jobs import Squares, TimeLeft

SQUARES = [item**2 for item in range(200)]


def after(count, action):
    """A progress callback that acts once."""
    pending = [action]
    return lambda done, _: done >= count and pending and pending.pop()()


def test_a_killed_workers_items_are_redone(dask, tmp_path):
    job = Squares(tmp_path, pause=0.01)
    workers = {worker.pid for worker in dask.workers}

    def kill_one_once_both_work(done, _):
        if job.processes() == workers and dask.workers[0].poll() is None:
            assert done < 200
            dask.workers[0].kill()
            dask.workers[0].wait()

    assert Cluster(dask.address, kill_one_once_both_work).map(job, range(200), Deadline()) == SQUARES
    assert dask.workers[0].returncode == -signal.SIGKILL
    assert sorted(map(int, (tmp_path / "received").read_text().split())) == sorted(workers)


def test_ctrl_c_stops_the_solvers_on_the_workers(dask, temporary):
    script = f"""{OBEY_SIGNALS}
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors.cluster import Cluster
from tests.executors.jobs import Endless
deadline = Deadline()
Cluster({dask.address!r}).map(Endless(deadline), range(9), deadline)
"""
    with python("-c", script, temporary=temporary) as process:
        eventually(lambda: descendants(named="cbc"))
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == -signal.SIGINT
    eventually(lambda: not descendants(named="cbc"))


def test_workers_with_another_version_are_refused(dask, monkeypatch):
    monkeypatch.setattr(cluster, "_own_version", lambda: "99.0")
    with pytest.raises(InvalidInput, match=r"not 99\.0.*install the same version"):
        Cluster(dask.address).map(Squares(), range(3), Deadline())


ODD_MACHINE = """
import time
from fmolp_cli.engines import cbc
time.time = lambda: time.time_ns() / 1e9 + 120
cbc.Cbc.obstacle = lambda _: "Exec format error"
cbc.Cbc.solve = None
"""
OTHER_DASK = """
import distributed.versions
distributed.versions.get_package_info = lambda _: {"python": "3.11.0", "distributed": "2020.12.0"}
"""


def test_a_worker_with_another_clock_no_cbc_and_another_dask(own_dask, capfd):
    import distributed

    address = own_dask.staff(1, ODD_MACHINE + OTHER_DASK).address
    deadline = Deadline.after(60)
    for left in Cluster(address).map(TimeLeft(deadline.sooner(50)), range(3), deadline):
        assert 20 < left <= 50

    problem = fmolp_cli.load(ROOT / "problems/papers/sarmast-three-goals.yaml")
    serial, spread = (
        fmolp_cli.compare(problem, time_limit=60, **where) for where in ({}, {"scheduler": address})
    )
    statuses = [[row["status"] for row in one.to_dict()["methods"].values()] for one in (serial, spread)]
    assert statuses[0] == statuses[1]
    assert "CBC cannot start here (Exec format error), so HiGHS solves instead" in spread.warnings

    # Where the versions do not work together, the scheduler fails on the tasks that it is sent.
    with distributed.Client(address, set_as_default=False) as client:
        client.run_on_scheduler(
            lambda dask_scheduler: dask_scheduler.stream_handlers.pop("update-graph") and 0
        )
    with pytest.raises(InvalidInput, match=r"versions differ .* a worker has Dask 2020\.12\.0"):
        Cluster(address).map(Squares(), range(3), Deadline.after(60))

    # The arguments of a client's first call differ between versions.
    with distributed.Client(address, set_as_default=False) as client:
        client.run_on_scheduler(
            lambda dask_scheduler: dask_scheduler.handlers.update(identity=lambda new: {})
        )
    with pytest.raises(InvalidInput, match="another version of Dask"):
        Cluster(address)
    assert capfd.readouterr() == ("", "")


def test_a_scheduler_without_workers_is_refused_and_one_that_dies_leaves_rows(own_dask, monkeypatch, capfd):
    with monkeypatch.context() as patch, pytest.raises(InvalidInput, match=f"dask worker {own_dask.address}"):
        patch.setattr(dask_client, "_CONNECTING", 1)
        Cluster(own_dask.address)

    monkeypatch.setattr(cluster, "_SILENT", 8)
    executor = Cluster(own_dask.staff(1).address, after(3, own_dask.scheduler.kill))
    results = executor.map(Squares(pause=0.02), range(2000), Deadline())
    assert results[0] == 0
    assert "connection to the scheduler" in results[-1][1].message
    assert capfd.readouterr() == ("", "")


def test_a_scheduler_that_freezes_leaves_rows(own_dask, monkeypatch):
    monkeypatch.setattr(cluster, "_SILENT", 3)
    freeze = after(3, lambda: own_dask.scheduler.send_signal(signal.SIGSTOP))
    results = Cluster(own_dask.staff(1).address, freeze).map(Squares(pause=0.02), range(2000), Deadline())
    assert results[0] == 0
    assert "connection to the scheduler" in results[-1][1].message


@pytest.mark.parametrize("listening", [False, True], ids=["refusing", "silent"])
def test_an_unreachable_scheduler(listening, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(dask_client, "_CONNECTING", 0.3)
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        if listening:
            own.listen()
        with pytest.raises(InvalidInput, match="no Dask scheduler answers"):
            Cluster(f"tcp://127.0.0.1:{own.getsockname()[1]}")


@pytest.mark.parametrize("address", ["", "pigeon://127.0.0.1", "tcp://127.0.0.1:port"])
def test_an_address_that_is_none(address):
    pytest.importorskip("distributed")
    with pytest.raises(InvalidInput, match="no Dask scheduler answers"):
        Cluster(address)


def test_without_dask_the_error_gives_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InvalidInput, match=r"pip install .*distributed"):
        Cluster("tcp://127.0.0.1:port")
