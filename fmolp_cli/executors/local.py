"""This process and some more on this machine. It starts at once, and they join when they are ready.

The pools of `concurrent.futures` and loky would not do. There a worker that dies fails every waiting
item, and a caller that is killed leaves its workers and their solvers running.
"""

import pickle
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, Generic

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import POLL
from fmolp_cli.engines.child import Child, ChildDied
from fmolp_cli.executors.executor import Done, Item, Job, Progress, RunRound
from fmolp_cli.executors.rounds import Rounds
from fmolp_cli.executors.serial import Serial
from fmolp_cli.executors.work_queue import Finished, WorkQueue, run_batch

_REPAYING = 1.5  # seconds of work that repay starting one more process
_WARMING_UP = 0.25  # seconds in which the pace says little, since first items fill caches


@dataclass
class Local:
    jobs: int
    progress: Progress | None = None
    thrifty: bool = False  # start each process only once the work repays it

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        if min(self.jobs, len(items)) < 2:
            return Serial(self.progress).map(job, items, deadline)
        with self.holding(job, deadline) as run:
            return run(items, self.progress)

    @contextmanager
    def holding(self, job: Job[Item, Done], deadline: Deadline) -> Iterator[RunRound[Item, Done]]:
        rounds = Rounds(job, deadline)
        # The job is pickled now, before running it changes its caches.
        payload = pickle.dumps((job, deadline)) if self.jobs > 1 else b""
        workers: list[_LocalWorker[Item, Done]] = []

        def run(items: Sequence[Item], progress: Progress | None = None) -> list[Done]:
            work, batch = rounds.start(items), range(0)
            for number in range(len(workers) + 1, min(self.jobs, len(items))):
                workers.append(_LocalWorker(rounds, payload, self.jobs, number * _REPAYING * self.thrifty))
                threading.Thread(target=workers[-1].run, daemon=True).start()
            while work.open:
                if batch := work.take(self.jobs, after=batch):
                    work.hand_in(batch, run_batch(job, work.items(batch), deadline))
                else:
                    work.pause()
                work.report(progress)
            return work.results(progress)

        try:
            yield run
        finally:
            rounds.close()
            for worker in workers:
                worker.dismiss()


class _LocalWorker(Generic[Item, Done]):
    """A thread that feeds one process, and replaces it if it dies."""

    def __init__(self, rounds: Rounds[Item, Done], payload: bytes, jobs: int, threshold: float) -> None:
        self._rounds, self._payload, self._jobs, self._threshold = rounds, payload, jobs, threshold
        self._lock = threading.Lock()
        self._child: Child | None = None

    def run(self) -> None:
        if self._threshold:
            self._wait_until_it_repays()
        with suppress(Exception):  # It cannot start, or cannot import the job: the others do its share.
            self._ready_child()
            while not self._rounds.over:
                if work := self._rounds.open_round():
                    self._share_in(work)

    def _wait_until_it_repays(self) -> None:
        """Expect the rounds to go on for as long again as they have so far."""
        rounds = self._rounds
        time.sleep(_WARMING_UP)
        while not rounds.over:
            work = rounds.open_round()
            if work and rounds.earlier_seconds + work.seconds_waiting >= self._threshold:
                return
            time.sleep(POLL)

    def _share_in(self, work: WorkQueue[Item, Done]) -> None:
        batch = range(-1)  # It has had none yet, and the caller has the first items.
        while work.open:
            if batch := work.take(self._jobs, after=batch):
                self._solve(work, batch)
            else:
                work.pause()

    def _solve(self, work: WorkQueue[Item, Done], batch: range) -> None:
        try:
            work.hand_in(batch, self._ready_child().call(_run_batch, work.items(batch)))
        except (ChildDied, OSError) as death:
            if work.open:
                for single in work.lose(batch, f"the solve failed: {death}"):
                    self._solve(work, single)
        except Exception as error:
            work.close(error)

    def _ready_child(self) -> Child:
        with self._lock:
            if self._child and self._child.alive:
                return self._child
            if self._child:
                self._child.close()
            if self._rounds.over:
                raise ChildDied("no process is needed any more")
            self._child = child = Child()
        child.call(_receive, self._payload)
        return child

    def dismiss(self) -> None:
        with self._lock:
            if self._child:
                self._child.close()


_received: list[Any] = []  # in a worker's process: the job and its deadline


def _receive(payload: bytes) -> None:
    _received[:] = pickle.loads(payload)


def _run_batch(items: list[Any]) -> Finished[Any]:
    job, deadline = _received
    return run_batch(job, items, deadline)
