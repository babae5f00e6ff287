"""One time limit for a whole command."""

import math
import time
from dataclasses import dataclass


@dataclass
class Deadline:
    """Kept on the wall clock, so that it means the same in another process. Engines poll it."""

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

    def sooner(self, seconds: float = math.inf) -> "Deadline":
        """A deadline that passes after `seconds`, when cancelled, or with this one."""
        return Deadline(time.time() + seconds, self)

    def cancel(self) -> None:
        self.end = 0.0
