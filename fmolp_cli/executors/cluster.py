"""The workers of a Dask scheduler. They need fmolp installed, and no shared disk."""

import logging
import pickle
import queue
import threading
import time
import uuid
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Generic

from fmolp_cli import __version__
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput, invalid
from fmolp_cli.base.extras import install_command
from fmolp_cli.engines.background import POLL, Background
from fmolp_cli.executors.batches import Ledger, run_batch
from fmolp_cli.executors.executor import Done, Failure, Item, Job, Progress

_CONNECTING = 3  # seconds to wait for the scheduler, and then for its first worker
_DESERTED = 15  # seconds to wait, once every worker has gone, for one to come back
_SILENT = 30  # seconds for which one call to the scheduler may go unanswered
_LEAVING = 0.2  # seconds to spend on saying goodbye


class Cluster:
    def __init__(self, address: str, progress: Progress | None = None) -> None:
        self.address, self.progress = address, progress
        with _connected(address):  # so that a wrong address is refused before any solve
            pass

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        ledger = Ledger(job, items, deadline)
        parcel = pickle.dumps((job, deadline))
        over, silence = threading.Event(), Deadline.after(_SILENT)
        lost = Failure(f"the connection to the scheduler at {self.address} was lost")

        def feed() -> None:
            try:
                with _connected(self.address) as client:
                    _Feeder(client, ledger, parcel).run(over, silence)
            except InvalidInput as error:
                ledger.close(error)
            except Exception:
                ledger.close(lost)

        def watch() -> None:
            if not feeding.ends_by(silence):
                ledger.close(lost)

        feeding = Background(feed)  # any call to a scheduler may hang, even after it has died
        Background(watch)
        try:
            return ledger.results(self.progress)
        finally:
            ledger.close()
            over.set()
            feeding.ends_within(_LEAVING)


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        command = install_command("distributed")
        raise invalid(f"--scheduler needs Dask, the extra `cluster`: install it with `{command}`") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it would print tracebacks
    client = _client(distributed, address) if address.strip() else None
    if client is None:
        raise invalid(
            f"no Dask scheduler answers at `{address}`: start one with `dask scheduler`, "
            "and give the address that it prints"
        )
    try:
        try:
            client.wait_for_workers(1, timeout=_CONNECTING)
        except TimeoutError:
            raise invalid(f"the scheduler has no workers: start some with `dask worker {address}`") from None
        yield client
    finally:
        with suppress(Exception):
            client.close(timeout=1)


def _client(distributed: Any, address: str) -> Any:
    """None if nothing answers. Dask's own timeout does not cover a server that accepts and stays silent."""
    connecting = Background(lambda: distributed.Client(address, timeout=_CONNECTING, set_as_default=False))
    with suppress(Exception):
        if connecting.ends_by(Deadline.after(_CONNECTING + 1)):
            return connecting.result()
    return None


class _Feeder(Generic[Item, Done]):
    """Keeps each of the cluster's threads supplied. The scheduler redoes what a dead worker held."""

    def __init__(self, client: Any, ledger: Ledger[Item, Done], parcel: bytes) -> None:
        self._client, self._ledger = client, ledger
        self._name = f"fmolp-{uuid.uuid4().hex}"
        # A task rather than scattered data, so that it outlives the workers that hold it.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            self._parcel = client.submit(bytes, parcel, key=self._name)
        self._out: dict[Any, range] = {}
        self._ended: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def run(self, over: threading.Event, silence: Deadline) -> None:
        """Puts `silence` off for as long as the scheduler answers."""
        threads, counted, staffed = 0, -1e9, time.monotonic()
        while not over.is_set():
            silence.end = time.time() + _SILENT
            if time.monotonic() - counted > 1:
                threads, counted = sum(self._client.nthreads().values()), time.monotonic()
                if threads:
                    staffed = counted
                elif counted - staffed > _DESERTED:
                    self._ledger.close(Failure("the cluster has no workers left"))
            while len(self._out) < 2 * threads and (batch := self._ledger.take(2 * threads)):
                self._submit(batch)
            with suppress(queue.Empty):
                self._collect(self._ended.get(timeout=POLL))

    def _submit(self, batch: range) -> None:
        items = pickle.dumps(self._ledger.items(batch))  # or Dask would search them for tasks
        future = self._client.submit(_run_batch, __version__, self._name, self._parcel, items, pure=False)
        self._out[future] = batch
        future.add_done_callback(self._ended.put)

    def _collect(self, future: Any) -> None:
        from distributed import KilledWorker

        batch = self._out.pop(future)
        error = future.exception() if future.status == "error" else None
        if isinstance(error, KilledWorker):
            for single in self._ledger.lose(batch, "the solve failed: each worker that tried it died"):
                self._submit(single)
        elif isinstance(error, InvalidInput):
            raise error
        elif error:
            raise _unfit(repr(error))
        else:
            self._ledger.hand_in(batch, pickle.loads(future.result()))


def _unfit(reason: str) -> InvalidInput:
    return invalid(f"the cluster cannot run fmolp ({reason}): install the same version on all its machines")


_held = threading.local()  # each of a worker's threads has a job of its own, since jobs keep caches


def _run_batch(version: str, name: str, parcel: bytes, items: bytes) -> bytes:
    if version != __version__:
        raise _unfit(f"a worker has {__version__}, not {version}")
    if getattr(_held, "name", None) != name or _held.deadline.passed:
        _held.job, _held.deadline = pickle.loads(parcel)
        _held.name = name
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
