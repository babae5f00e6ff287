"""The one interface behind which independent solves run."""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

from fmolp_cli.base.deadline import Deadline

Item = TypeVar("Item")
Done = TypeVar("Done")
Progress = Callable[[int, int | None], None]  # called with the solves done and, if known, their total


class Job(Protocol, Generic[Item, Done]):  # type: ignore[misc]
    """Holds what all items share. It is pickled once for each worker, and may keep caches there.

    Neighbouring items are cheaper on the same worker, which starts from the basis of the one before.
    """

    def run(self, item: Item) -> Done:
        """Its `InvalidInput` reaches the caller."""

    def failed(self, item: Item, why: "Failure") -> Done:
        """The row of an item that no worker finished."""


class Failure(NamedTuple):
    message: str
    out_of_time: bool = False


class Executor(Protocol):
    progress: Progress | None

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        """Every item's result, in order, within a second of the deadline."""
