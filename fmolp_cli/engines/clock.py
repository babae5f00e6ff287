"""The wall-clock time during which at least one solver was running in, or for, this process."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Clock:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running = 0
        self._total = 0.0
        self._since = 0.0

    def _advance(self, starting: int) -> float:
        with self._lock:
            now = time.perf_counter()
            if self._running:
                self._total += now - self._since
            self._since = now
            self._running += starting
            return self._total

    def seconds(self) -> float:
        return self._advance(0)

    @contextmanager
    def running(self) -> Iterator[None]:
        self._advance(1)
        try:
            yield
        finally:
            self._advance(-1)


_clock = Clock()
solver_running = _clock.running
solver_seconds = _clock.seconds
