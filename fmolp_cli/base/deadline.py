"""One time limit for a whole command."""

import math
import time
from dataclasses import dataclass

_CANCELLED, _EXPIRED = 0.0, 1.0  # Both ends lie long in the past.


@dataclass
class Deadline:
    """A moment on the wall clock, so that it means the same in another process. Engines poll it."""

    end: float = math.inf
    within: "Deadline | None" = None

    @staticmethod
    def after(seconds: float | None) -> "Deadline":
        return Deadline(math.inf if seconds is None else time.time() + seconds)

    @property
    def left(self) -> float:
        return min(max(0.0, self.end - time.time()), self.within.left if self.within else math.inf)

    @property
    def passed(self) -> bool:
        return self.left == 0

    @property
    def cancelled(self) -> bool:
        return self.end == _CANCELLED or bool(self.within and self.within.cancelled)

    @property
    def expired(self) -> bool:
        return self.end == _EXPIRED or bool(self.within and self.within.expired)

    def sooner(self, seconds: float = math.inf) -> "Deadline":
        """Return a deadline that passes after `seconds`, when cancelled, or with this one."""
        return Deadline(time.time() + seconds, self)

    def expire(self) -> None:
        """Pass now. A running solver is given the time to hand over its best plan."""
        self.end = min(self.end, _EXPIRED)

    def cancel(self) -> None:
        """Pass now, and wait for no solver, since nobody wants its answer."""
        self.end = _CANCELLED
