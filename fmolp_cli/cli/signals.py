"""Ctrl-C and its like as an exception in the main thread, so that `finally` blocks run."""

import mmap
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING, NoReturn

from fmolp_cli.cli.terminal import is_terminal

if TYPE_CHECKING:
    from fmolp_cli.base.watch import Watch

DEBUGGING = bool(os.environ.get("FMOLP_DEBUG"))  # one process, with tracebacks: for debuggers and profilers

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}
if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under `nohup`
    STOP_SIGNALS.add(signal.SIGHUP)

_plan_is_coming = mmap.mmap(-1, 1)  # a byte that the worker shares with the process that forked it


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
def stopping_on_ctrl_c(watch: "Watch") -> Iterator[None]:
    """Make Ctrl-C end the watched solves with their best plan, instead of raising `Interrupted`."""

    def stop(number: int, frame: FrameType | None) -> None:
        if watch.latest:
            _plan_is_coming[0] = 1
        watch.stop()

    before = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def plan_is_coming() -> bool:
    """Tell whether Ctrl-C has stopped an integer search that had a plan, here or in the worker."""
    return bool(_plan_is_coming[0])


def leave(code: int) -> NoReturn:
    """Exit at once, waiting neither for a solver's thread nor for a reader that has stopped reading."""
    if DEBUGGING:
        sys.exit(code)
    os._exit(code)
