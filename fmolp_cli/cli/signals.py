"""Ctrl-C and its like as an exception in the main thread, so that `finally` blocks run."""

import os
import signal
import sys
from types import FrameType
from typing import NoReturn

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


def leave(code: int) -> NoReturn:
    """Exit at once, waiting neither for a solver's thread nor for a reader that has stopped reading."""
    if DEBUGGING:
        sys.exit(code)
    os._exit(code)
