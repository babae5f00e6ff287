"""Rounds of items for one job, whose workers stay from one round to the next."""

import threading
import time
from collections.abc import Sequence
from typing import Generic

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import POLL
from fmolp_cli.executors.executor import Done, Failure, Item, Job
from fmolp_cli.executors.work_queue import WorkQueue


class Rounds(Generic[Item, Done]):
    """The caller starts each round, and the threads that feed the workers wait for it here."""

    def __init__(self, job: Job[Item, Done], deadline: Deadline) -> None:
        self.job, self.deadline = job, deadline
        self.over = False
        self._why: Failure | BaseException | None = None
        self._changed = threading.Condition()
        self._current = WorkQueue(job, (), deadline)
        self._first_started: float | None = None
        self.earlier_seconds = 0.0  # from the start of the first round to that of the current one

    def start(self, items: Sequence[Item]) -> WorkQueue[Item, Done]:
        with self._changed:
            now = time.monotonic()
            self._first_started = self._first_started or now
            self.earlier_seconds = now - self._first_started
            self._current = WorkQueue(self.job, items, self.deadline)
            if self.over:
                self._current.close(self._why)
            self._changed.notify_all()
            return self._current

    def open_round(self) -> WorkQueue[Item, Done] | None:
        """Return the round that has items left, after a brief wait for one if need be."""
        with self._changed:
            if not (self._current.open or self.over):
                self._changed.wait(POLL)
            return self._current if self._current.open else None

    def close(self, why: Failure | BaseException | None = None) -> None:
        """End this round and all later ones, as `WorkQueue.close` does."""
        with self._changed:
            self.over, self._why = True, self._why or why
            self._current.close(why)
            self._changed.notify_all()
