"""The workers of a Dask scheduler. They need fmolp installed, and no shared disk."""

import pickle
import queue
import threading
import time
import uuid
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from importlib import metadata
from typing import Any, Generic

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput, invalid
from fmolp_cli.engines.background import POLL, Background
from fmolp_cli.executors.dask_client import connected, version_mismatch
from fmolp_cli.executors.executor import Done, Failure, Item, Job, Progress, RunRound
from fmolp_cli.executors.payload import payload_of
from fmolp_cli.executors.rounds import Rounds
from fmolp_cli.executors.work_queue import WorkQueue, run_batch

_DESERTED = 15  # seconds to wait, once every worker has gone, for one to come back
_SILENT = 30  # seconds for which one call to the scheduler may go unanswered
_LEAVING = 0.2  # seconds to spend on saying goodbye


class Cluster:
    def __init__(self, address: str, progress: Progress | None = None) -> None:
        self.address, self.progress = address, progress
        with connected(address):  # A wrong address is refused before any solve.
            pass

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        with self.holding(job, deadline) as run:
            return run(items, self.progress)

    @contextmanager
    def holding(self, job: Job[Item, Done], deadline: Deadline) -> Iterator[RunRound[Item, Done]]:
        rounds = Rounds(job, deadline)
        feeder = _Feeder(self.address, rounds)
        feeding = Background(feeder.run)  # Any call to a scheduler may hang, even after it has died.

        def watch() -> None:
            if not feeding.ends_by(feeder.silence):
                feeder.give_up()

        Background(watch)
        try:
            yield lambda items, progress=None: rounds.start(items).results(progress)
        finally:
            rounds.close()
            feeding.ends_within(_LEAVING)


class _Feeder(Generic[Item, Done]):
    """Keeps each of the cluster's threads supplied. The scheduler redoes what a dead worker held."""

    def __init__(self, address: str, rounds: Rounds[Item, Done]) -> None:
        self._address, self._rounds = address, rounds
        self._payload = payload_of((rounds.job, rounds.deadline))
        self._name = f"fmolp-{uuid.uuid4().hex}"
        self.silence = Deadline.after(_SILENT)  # It is put off for as long as the scheduler answers.
        self._mismatch: InvalidInput | None = None  # It explains any failure before the first result.
        self._out: dict[Any, tuple[WorkQueue[Item, Done], range]] = {}
        self._ended: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def run(self) -> None:
        try:
            with connected(self._address) as self._client:
                self._mismatch = version_mismatch(self._client)
                # A task rather than scattered data outlives the workers that hold it.
                with warnings.catch_warnings():
                    warnings.filterwarnings("ignore", "Sending large graph")
                    self._sent = self._client.submit(bytes, self._payload, key=self._name)
                self._feed()
        except InvalidInput as error:
            self._rounds.close(error)
        except Exception:
            self.give_up()

    def give_up(self, why: str = "") -> None:
        lost = f"the connection to the scheduler at {self._address} was lost"
        self._rounds.close(self._mismatch or Failure(why or lost))

    def _feed(self) -> None:
        threads, counted, staffed = 0, -1e9, time.monotonic()
        while not self._rounds.over:
            self.silence.end = time.time() + _SILENT
            if time.monotonic() - counted > 1:
                threads, counted = sum(self._client.nthreads().values()), time.monotonic()
                if threads:
                    staffed = counted
                elif counted - staffed > _DESERTED:
                    self.give_up("the cluster has no workers left")
            work = self._rounds.open_round()
            while work and len(self._out) < 2 * threads and (batch := work.take(2 * threads)):
                self._submit(work, batch)
            if work or self._out:
                with suppress(queue.Empty):
                    self._collect(self._ended.get(timeout=POLL))

    def _submit(self, work: WorkQueue[Item, Done], batch: range) -> None:
        items = payload_of(work.items(batch))  # Dask would search a list for tasks.
        arguments = _own_version(), self._name, self._sent, items, self._rounds.deadline.left
        future = self._client.submit(_run_batch, *arguments, pure=False)
        self._out[future] = work, batch
        future.add_done_callback(self._ended.put)

    def _collect(self, future: Any) -> None:
        from distributed import KilledWorker

        work, batch = self._out.pop(future)
        error = future.exception() if future.status == "error" else None
        if isinstance(error, InvalidInput):
            raise error
        if error and self._mismatch:
            raise self._mismatch
        if isinstance(error, KilledWorker):
            for single in work.lose(batch, "the solve failed: each worker that tried it died"):
                self._submit(work, single)
        elif error:
            raise _unfit(repr(error))
        else:
            work.hand_in(batch, pickle.loads(future.result()))
            self._mismatch = None


@cache
def _own_version() -> str:
    return metadata.version("fmolp")


def _unfit(reason: str) -> InvalidInput:
    return invalid(f"the cluster cannot run fmolp ({reason}): install the same version on all its machines")


_held = threading.local()  # Each of a worker's threads has a job of its own, since jobs keep caches.


def _run_batch(version: str, name: str, payload: bytes, items: bytes, seconds_left: float) -> bytes:
    """Run on a worker. The payload's time left may be stale, so each batch brings it up to date."""
    if version != _own_version():
        raise _unfit(f"a worker has {_own_version()}, not {version}")
    if getattr(_held, "name", None) != name or _held.deadline.cancelled:
        _held.job, _held.deadline = pickle.loads(payload)
        _held.name = name
    _held.deadline.end = min(_held.deadline.end, time.time() + seconds_left)
    with _cancelled_with_task(_held.deadline):
        return pickle.dumps(run_batch(_held.job, pickle.loads(items), _held.deadline))


@contextmanager
def _cancelled_with_task(deadline: Deadline) -> Iterator[None]:
    """Dask cannot stop a running task, so a solver would go on after its client had left."""
    from distributed import get_worker

    worker: Any = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    over = threading.Event()

    def watch() -> None:
        while not over.wait(4 * POLL):
            if task.state == "cancelled":
                deadline.cancel()

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        over.set()
