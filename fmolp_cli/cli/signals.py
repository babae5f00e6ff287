"""Ctrl-C and its like as an exception in the main thread, so that `finally` blocks run."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import NoReturn

from fmolp_cli.cli.terminal import is_terminal

DEBUGGING = bool(os.environ.get("FMOLP_DEBUG"))  # one process, with tracebacks: for debuggers and profilers

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}
if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under `nohup`
    STOP_SIGNALS.add(signal.SIGHUP)


class Interrupted(BaseException):
    """Not a `KeyboardInterrupt`, which libraries catch and print."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.exit_code = 128 + number


def raise_on_signals() -> None:
    """Only the first signal raises: a second must not cut the cleaning up short."""
    received: list[int] = []

    def interrupt(number: int, _: FrameType | None) -> None:
        received.append(number)
        if len(received) == 1:
            raise Interrupted(number)

    for number in STOP_SIGNALS:
        signal.signal(number, interrupt)


def ctrl_c_shows_a_plan() -> bool:
    """Tell whether a person is watching. A script that sends SIGINT wants an end, and no output."""
    return is_terminal(sys.stdout)


@contextmanager
def on_ctrl_c(stop: Callable[[], None]) -> Iterator[None]:
    """Call `stop` on Ctrl-C within the block, instead of raising `Interrupted`."""
    before = signal.signal(signal.SIGINT, lambda number, frame: stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def leave(code: int) -> NoReturn:
    """Exit at once, waiting neither for a solver's thread nor for a reader that has stopped reading."""
    if DEBUGGING:
        sys.exit(code)
    os._exit(code)
