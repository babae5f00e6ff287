"""One line on a terminal that shows a long run is alive."""

import sys
import threading
import time
from contextlib import suppress

from fmolp_cli.cli import STARTED
from fmolp_cli.cli.terminal import takes_escapes

_QUIET_SECONDS = 1.5  # a shorter run shows nothing
_BAR = 20


class ProgressLine:
    """Drawn between `start` and `stop`. Calling it tells it how many solves are done."""

    def __init__(self) -> None:
        self._count = ""
        self._stopped = threading.Event()
        self._drawer = threading.Thread(target=self._draw, daemon=True)

    def __call__(self, done: int, total: int | None) -> None:
        if total:
            self._count = f" [{'#' * (_BAR * done // total):.<{_BAR}}] {done:,} of {total:,}"
        else:
            self._count = f" {done:,} done"

    def start(self) -> None:
        if takes_escapes(sys.stderr):
            self._drawer.start()

    def stop(self) -> None:
        self._stopped.set()
        if self._drawer.is_alive():
            self._drawer.join()

    def _draw(self) -> None:
        if self._stopped.wait(_QUIET_SECONDS):
            return
        while not self._stopped.is_set():
            minutes, seconds = divmod(int(time.time() - STARTED), 60)
            _replace_line(f"solving {minutes}:{seconds:02}{self._count}")
            self._stopped.wait(0.2)
        _replace_line("")


def _replace_line(text: str) -> None:
    with suppress(OSError):  # the terminal has gone
        print(f"\r\x1b[K{text}", end="\r", file=sys.stderr, flush=True)
