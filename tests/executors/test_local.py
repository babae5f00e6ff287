import os
import signal
import sys

import pytest

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.executors.local import Local
from tests.engines.processes import OBEY_SIGNALS, descendants, eventually, python, running
from tests.executors.jobs import Fatal, RefusedByWorkers, Squares

SQUARES = [item**2 for item in range(200)]


def test_three_processes_share_the_work_and_each_gets_the_job_once(tmp_path, temporary):
    job = Squares(tmp_path, company=3)
    before = descendants()
    assert Local(3).map(job, range(200), Deadline()) == SQUARES
    assert sorted(map(int, (tmp_path / "received").read_text().split())) == sorted(
        job.processes() - {os.getpid()}
    )
    assert len(job.processes()) == 3
    assert set(descendants()) <= set(before)
    assert not list(temporary.iterdir())


def test_by_default_a_process_joins_only_work_that_repays_it(tmp_path, monkeypatch):
    long = Squares(tmp_path, company=2)  # its first item lasts until help arrives
    assert Local(2, thrifty=True).map(long, range(200), Deadline()) == SQUARES
    assert len(long.processes()) == 2

    started = []
    monkeypatch.setattr("fmolp_cli.executors.local.Child", lambda: started.append(True))
    assert Local(2, thrifty=True).map(Squares(), range(200), Deadline()) == SQUARES
    assert not started


def test_by_default_a_process_joins_short_rounds_that_add_up(tmp_path, monkeypatch):
    monkeypatch.setattr("fmolp_cli.executors.local._REPAYING", 0.4)
    job, patience = Squares(tmp_path, pause=0.01), Deadline.after(30)
    with Local(2, thrifty=True).holding(job, Deadline()) as run:
        while len(job.processes()) < 2 and not patience.passed:
            assert run(range(4)) == SQUARES[:4]
    assert len(job.processes()) == 2


def test_only_the_item_that_kills_its_worker_fails(tmp_path, temporary):
    results = Local(2).map(Fatal(tmp_path, company=2, pause=0.003), range(200), Deadline())
    fatal = int((tmp_path / "fatal").read_text())
    item, why = results.pop(fatal)
    assert (item, why.message) == (fatal, "the solve failed: its process ended with code -9")
    assert results == SQUARES[:fatal] + SQUARES[fatal + 1 :]
    assert not list(temporary.iterdir())


def test_a_workers_invalid_input_reaches_the_caller(tmp_path):
    with pytest.raises(InvalidInput, match="is out of range"):
        Local(2).map(RefusedByWorkers(tmp_path, company=2), range(200), Deadline())


def test_the_caller_does_it_all_where_no_process_can_start(monkeypatch, temporary):
    monkeypatch.setattr(sys, "executable", str(temporary / "missing"))
    assert Local(2).map(Squares(pause=0.001), range(200), Deadline()) == SQUARES


def test_a_script_needs_no_main_guard(tmp_path, temporary):
    script = tmp_path / "script.py"
    script.write_text(f"""
from pathlib import Path
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors import choose_executor
from tests.executors.jobs import Squares
print(choose_executor(2, None, None).map(Squares(Path({str(tmp_path)!r}), company=2), range(4), Deadline()))
""")
    with python(script, temporary=temporary) as process:
        assert process.communicate() == ("[0, 1, 4, 9]\n", "")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_no_worker_solver_or_file(stop, temporary):
    script = f"""{OBEY_SIGNALS}
import os, time
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors.local import Local
from tests.executors.jobs import Endless
if {stop == signal.SIGKILL}:  # nothing could stop a killed caller's own solver
    Endless.run = lambda *_: time.sleep(600)
Local(2).map(Endless(Deadline()), range(9), Deadline())
"""
    with python("-c", script, temporary=temporary) as process:
        eventually(lambda: len(descendants(process.pid, "cbc")) == (1 if stop == signal.SIGKILL else 2))
        started = descendants(process.pid)
        process.send_signal(stop)
        process.wait(30)
    eventually(lambda: not running(started))
    assert not list(temporary.iterdir())
