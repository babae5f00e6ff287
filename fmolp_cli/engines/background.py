"""Waiting for a call that may never return, while the deadline and Ctrl-C stay in force."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from fmolp_cli.base.deadline import Deadline

Value = TypeVar("Value")

POLL = 0.05  # Look at a deadline after this many seconds, since another thread may cancel it.
GRACE = 0.6  # For this many seconds past the deadline, a solver may still hand over its best plan.


class Background(Generic[Value]):
    """A call on a daemon thread, which cannot keep the program from exiting."""

    def __init__(self, call: Callable[[], Value]) -> None:
        self._done = threading.Event()
        self._error: BaseException | None = None
        threading.Thread(target=self._run, args=(call,), daemon=True).start()

    def _run(self, call: Callable[[], Value]) -> None:
        try:
            self._value = call()
        except BaseException as error:
            self._error = error
        finally:
            self._done.set()

    def ends_by(self, deadline: Deadline, grace: float = 0.0) -> bool:
        """Wait until the deadline, and then for `grace` seconds unless it was cancelled."""
        while not deadline.passed:
            if self._done.wait(min(POLL, deadline.left)):
                return True
        return self.ends_within(0 if deadline.cancelled else grace)

    def ends_within(self, seconds: float) -> bool:
        return self._done.wait(seconds)

    def result(self) -> Value:
        """Return or raise what the call did, once it has ended."""
        if self._error:
            raise self._error
        return self._value
