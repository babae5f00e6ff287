import os
import threading

import pytest

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.engines.engine import Outcome
from fmolp_cli.executors import choose_executor
from fmolp_cli.executors.executor import OUT_OF_TIME
from tests.executors.jobs import Endless, Squares


def test_results_come_in_order_each_time(executor):
    for count in (300, 0, 1, 7):
        assert executor.map(Squares(), range(count), Deadline()) == [item**2 for item in range(count)]


def test_rounds_send_the_job_to_each_worker_once(executor, options, tmp_path):
    job = Squares(tmp_path, company=2 if options["jobs"] == 2 or options["scheduler"] else 1)
    with executor.holding(job, Deadline()) as run:
        for count in (8, 0, 1, *[6] * 10):
            assert run(range(count)) == [item**2 for item in range(count)]
    received = (tmp_path / "received").read_text().split() if (tmp_path / "received").exists() else []
    assert len(received) == len(set(received))
    assert set(map(int, received)) >= job.processes() - {os.getpid()}


def test_progress_rises_to_the_total_on_the_callers_thread(executor):
    reports = []
    executor.progress = lambda *counts: reports.append((*counts, threading.get_ident()))
    executor.map(Squares(), range(50), Deadline())
    assert reports == sorted(reports)
    assert reports[-1][0] == 50
    assert {report[1:] for report in reports} == {(50, threading.get_ident())}


def test_an_item_that_raises_is_a_row(executor):
    results = executor.map(Squares(raising=2), range(5), Deadline())
    item, why = results.pop(2)
    assert results == [0, 1, 9, 16]
    assert (item, why.out_of_time) == (2, False)
    assert "no square today" in why.message


def test_invalid_input_reaches_the_caller(executor):
    with pytest.raises(InvalidInput, match="3 is out of range"):
        executor.map(Squares(refusing=3), range(9), Deadline())


def test_items_past_the_deadline_are_rows(executor):
    deadline = Deadline()
    executor.progress = lambda done, _: done >= 5 and deadline.cancel()
    results = executor.map(Squares(pause=0.01), range(100_000), deadline)
    assert results[0] == 0
    assert results[-1] == (99_999, OUT_OF_TIME)
    assert all(result in (item**2, (item, OUT_OF_TIME)) for item, result in enumerate(results))


def test_running_solves_end_at_the_deadline(executor):
    deadline = Deadline.after(0.5)
    results = executor.map(Endless(deadline), range(9), deadline)
    assert set(results) <= {Outcome.LIMIT, OUT_OF_TIME}
    assert results[-1] == OUT_OF_TIME


@pytest.mark.parametrize("jobs", [0, -2, 1.5])
def test_jobs_must_be_a_count(jobs):
    with pytest.raises(InvalidInput, match="whole number from 1"):
        choose_executor(jobs, None, None)
