"""This process and some more on this machine. It starts at once, and they join when they are ready."""

import pickle
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import POLL
from fmolp_cli.engines.child import Child, ChildDied
from fmolp_cli.executors.batches import Finished, Ledger, run_batch
from fmolp_cli.executors.executor import Done, Item, Job, Progress
from fmolp_cli.executors.serial import Serial

_REPAYING = 1.5  # seconds of waiting work that repay starting one more process
_WARMING_UP = 0.25  # seconds in which the pace says little, since first items fill caches


@dataclass
class Local:
    jobs: int
    progress: Progress | None = None
    thrifty: bool = False  # start each process only once the work that waits repays it

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        jobs = min(self.jobs, len(items))
        if jobs < 2:
            return Serial(self.progress).map(job, items, deadline)
        ledger = Ledger(job, items, deadline)
        parcel = pickle.dumps((job, deadline))  # now, before running the job changes its caches
        workers = [
            _Worker(ledger, parcel, jobs, number * _REPAYING * self.thrifty) for number in range(1, jobs)
        ]
        try:
            for worker in workers:
                threading.Thread(target=worker.run, daemon=True).start()
            batch = range(0)
            while ledger.open:
                if batch := ledger.take(jobs, after=batch):
                    ledger.hand_in(batch, run_batch(job, ledger.items(batch), deadline))
                else:
                    ledger.pause()
                ledger.report(self.progress)
            return ledger.results(self.progress)
        finally:
            ledger.close()
            for worker in workers:
                worker.dismiss()


class _Worker(Generic[Item, Done]):
    """A thread that feeds one process, and replaces it if it dies."""

    def __init__(self, ledger: Ledger[Item, Done], parcel: bytes, jobs: int, threshold: float) -> None:
        self._ledger, self._parcel, self._jobs, self._threshold = ledger, parcel, jobs, threshold
        self._lock = threading.Lock()
        self._child: Child | None = None

    def run(self) -> None:
        ledger = self._ledger
        if self._threshold:
            time.sleep(_WARMING_UP)
            while ledger.open and ledger.seconds_waiting < self._threshold:
                time.sleep(POLL)
        with suppress(Exception):  # it cannot start, or cannot import the job: the others do its share
            self._ready_child()
            batch = range(-1)  # none yet, and the caller has the first items
            while ledger.open:
                if batch := ledger.take(self._jobs, after=batch):
                    self._solve(batch)
                else:
                    ledger.pause()

    def _solve(self, batch: range) -> None:
        try:
            self._ledger.hand_in(batch, self._ready_child().call(_run_batch, self._ledger.items(batch)))
        except (ChildDied, OSError) as death:
            if self._ledger.open:
                for single in self._ledger.lose(batch, f"the solve failed: {death}"):
                    self._solve(single)
        except Exception as error:
            self._ledger.close(error)

    def _ready_child(self) -> Child:
        with self._lock:
            if self._child and self._child.alive:
                return self._child
            if self._child:
                self._child.close()
            if not self._ledger.open:
                raise ChildDied("no process is needed any more")
            self._child = child = Child()
        child.call(_receive, self._parcel)
        return child

    def dismiss(self) -> None:
        with self._lock:
            if self._child:
                self._child.close()


_received: list[Any] = []  # in a worker's process: the job and its deadline


def _receive(parcel: bytes) -> None:
    _received[:] = pickle.loads(parcel)


def _run_batch(items: list[Any]) -> Finished[Any]:
    job, deadline = _received
    return run_batch(job, items, deadline)
