"""Watching solves from another thread or a signal handler, and ending them with their best plan."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

from fmolp_cli.base.deadline import Deadline


class SearchProgress(NamedTuple):
    """How far the running integer solve has come."""

    stage: str  # It is empty where the solve has no name.
    value: float  # This is the value of the best plan so far.
    gap: float | None  # This is a fraction of that value, and None until the solver has a bound.


@dataclass
class Watch:
    latest: SearchProgress | None = None  # It is None between integer solves, and until one has a plan.
    deadline: Deadline = field(default_factory=Deadline)

    def stop(self) -> None:
        """End the watched solves as a time limit would."""
        self.deadline.expire()

    @property
    def stopped(self) -> bool:
        return self.deadline.passed


_current: ContextVar[Watch | None] = ContextVar("watch", default=None)
current_watch = _current.get


@contextmanager
def watching(watch: Watch) -> Iterator[Watch]:
    """Put every solver that this thread chooses inside the block under `watch`."""
    token = _current.set(watch)
    try:
        yield watch
    finally:
        _current.reset(token)
