"""One line on a terminal that shows a long run is alive."""

from __future__ import annotations

import math
import sys
import threading
import time
from contextlib import suppress
from typing import TYPE_CHECKING

from fmolp_cli.base import text
from fmolp_cli.base.watch import Watch
from fmolp_cli.cli.started import STARTED
from fmolp_cli.cli.terminal import console_on, is_terminal

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

_QUIET_SECONDS = 1.5  # a shorter run shows nothing
_BAR = 20


class ProgressLine:
    """Drawn between `start` and `stop`. Call it with the solves done; `watch` follows an integer search."""

    def __init__(self) -> None:
        self.watch = Watch()
        self._count: tuple[int, int | None] | None = None
        self._stopped = threading.Event()
        self._drawer = threading.Thread(target=self._draw, daemon=True)

    def __call__(self, done: int, total: int | None) -> None:
        self._count = done, total

    def start(self) -> None:
        if is_terminal(sys.stderr):
            self._drawer.start()

    def stop(self) -> None:
        self._stopped.set()
        if self._drawer.is_alive():
            self._drawer.join()

    def _draw(self) -> None:
        if self._stopped.wait(_QUIET_SECONDS) or (console := console_on(sys.stderr)).is_dumb_terminal:
            return
        with suppress(OSError):  # the terminal has gone
            while not self._stopped.is_set():
                _replace_line(console, self._pieces(console.width - 1))
                self._stopped.wait(0.2)
            _replace_line(console, [])

    def _pieces(self, room: int) -> list[RenderableType]:
        """Return the line's parts. They must not wrap, or the line could not be wiped."""
        from rich.progress_bar import ProgressBar
        from rich.text import Text

        minutes, seconds = divmod(int(time.time() - STARTED), 60)
        words = Text(f"solving {minutes}:{seconds:02}{self._news()} ", end="")
        words.truncate(room)
        done, total = self._count or (0, None)
        if total and words.cell_len + _BAR <= room:
            return [words, ProgressBar(total, done, _BAR)]
        return [words]

    def _news(self) -> str:
        if self._count:
            done, total = self._count
            return f", {done:,} of {total:,}" if total else f", {done:,} done"
        if (search := self.watch.latest) is None:
            return ""
        known = search.gap is not None and math.isfinite(search.gap)
        gap = f", gap {text.percent(search.gap or 0.0)}" if known else ""
        stage = f" ({text.printable(search.stage)})" if search.stage else ""
        return f", best so far {text.grouped(search.value)}{gap}{stage}"


def _replace_line(console: Console, pieces: list[RenderableType]) -> None:
    """Leave the cursor visible and at the line's start, unlike rich's `Live`: the process may be killed."""
    from rich.control import Control
    from rich.segment import ControlType

    with console:
        console.control(Control(ControlType.CARRIAGE_RETURN, (ControlType.ERASE_IN_LINE, 0)))
        for piece in pieces:
            console.print(piece, end="")
        console.control(Control(ControlType.CARRIAGE_RETURN))
