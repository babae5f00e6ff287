"""Sharing items among workers in batches of neighbours, and putting the results back in order."""

import math
import threading
import time
from collections import deque
from collections.abc import Sequence
from typing import Generic, NamedTuple

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import POLL
from fmolp_cli.executors.executor import OUT_OF_TIME, Done, Failure, Item, Job, Progress, attempt

_BATCH_SECONDS = 0.5  # long enough to repay the trip to a worker, short enough to show progress
_OVERTIME = 0.8  # seconds past the deadline in which a worker may still hand in its batch


class Finished(NamedTuple, Generic[Done]):
    results: list[Done]  # of the first items of a batch
    seconds: float


def run_batch(job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> Finished[Done]:
    """Run the items, but stop early where they prove slower than expected, so that others can share them."""
    started = time.monotonic()
    results = []
    for item in items:
        if deadline.passed or time.monotonic() - started > 2 * _BATCH_SECONDS:
            break
        results.append(attempt(job, item))
    return Finished(results, time.monotonic() - started)


class WorkQueue(Generic[Item, Done]):
    """Knows which items wait, which are out with a worker and which are done. Any thread may use it."""

    def __init__(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> None:
        self._job, self._items = job, items
        self._deadline = deadline.sooner()
        self._started = time.time()
        self._end = self._started + deadline.left
        self._changed = threading.Condition()
        self._waiting = deque([range(len(items))] if items else [])
        self._out = 0
        self._results: dict[int, Done] = {}
        self._pace = math.inf  # seconds for an item, in the last batch
        self._error: BaseException | None = None
        self._unfinished = OUT_OF_TIME

    @property
    def open(self) -> bool:
        """Tell whether there may still be anything to take."""
        return len(self._results) < len(self._items) and not self._deadline.passed

    @property
    def seconds_waiting(self) -> float:
        """Estimate how long the items that nobody has taken would take, at the pace so far."""
        done = len(self._results)
        return (time.time() - self._started) / (done + 1) * (len(self._items) - done - self._out)

    def take(self, workers: int, after: range | None = None) -> range:
        """Hand out the next batch, if any. Batches grow as the pace gets known, and shrink towards the end.

        A worker that names its last batch goes on from there, where its caches still fit.
        """
        with self._changed:
            if not self._waiting or not self.open:
                return range(0)
            done = len(self._results)
            first = self._waiting.popleft() if after is None else self._pop_stretch(after.stop)
            size = max(1, int(min(_BATCH_SECONDS / self._pace, done, len(first) / (2 * workers))))
            if first[size:]:
                self._waiting.appendleft(first[size:])
            self._out += size
            return first[:size]

    def _pop_stretch(self, start: int) -> range:
        """Take the waiting items from `start` on; failing that, the far half of the longest stretch."""
        stretch = max(self._waiting, key=lambda one: (one.start == start, len(one)))
        self._waiting.remove(stretch)
        if left := stretch[: 0 if stretch.start == start else len(stretch) // 2]:
            self._waiting.append(left)
        return stretch[len(left) :]

    def items(self, batch: range) -> list[Item]:
        return [self._items[at] for at in batch]

    def hand_in(self, batch: range, finished: Finished[Done]) -> None:
        with self._changed:
            self._results.update(zip(batch, finished.results, strict=False))
            if rest := batch[len(finished.results) :]:
                self._waiting.appendleft(rest)
            if finished.results:
                self._pace = max(1e-6, finished.seconds / len(finished.results))
            self._out -= len(batch)
            self._changed.notify_all()

    def lose(self, batch: range, message: str) -> list[range]:
        """Return the items of a dead worker's batch to try singly, so that only the cause fails."""
        if len(batch) > 1:
            return [range(at, at + 1) for at in batch]
        self.hand_in(batch, Finished([self._job.failed(self._items[batch[0]], Failure(message))], self._pace))
        return []

    def close(self, why: Failure | BaseException | None = None) -> None:
        """Hand out no more. What is not done fails as `why` says, or the caller gets the exception."""
        with self._changed:
            if isinstance(why, BaseException):
                self._error = self._error or why
            elif why:
                self._unfinished = why
            self._deadline.cancel()
            self._end = 0.0
            self._changed.notify_all()

    def pause(self) -> None:
        """Wait until something changes, or briefly."""
        with self._changed:
            if self.open or self._awaited:
                self._changed.wait(POLL)

    @property
    def _awaited(self) -> bool:
        return self._out > 0 and self._end <= time.time() < self._end + _OVERTIME

    def report(self, progress: Progress | None) -> None:
        if progress:
            progress(len(self._results), len(self._items))

    def results(self, progress: Progress | None) -> list[Done]:
        """Wait for the workers, but not for long past the deadline."""
        while self.open or self._awaited:
            self.pause()
            self.report(progress)
        self.report(progress)
        if self._error:
            raise self._error
        results, failed, why = self._results, self._job.failed, self._unfinished
        return [results[at] if at in results else failed(item, why) for at, item in enumerate(self._items)]
