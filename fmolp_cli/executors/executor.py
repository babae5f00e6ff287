"""The one interface behind which independent solves run."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol, TypeVar

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput

Item = TypeVar("Item")
Done = TypeVar("Done")
Item_contra = TypeVar("Item_contra", contravariant=True)
Done_co = TypeVar("Done_co", covariant=True)
Progress = Callable[[int, int | None], None]  # called with the solves done and, if known, their total


class Failure(NamedTuple):
    message: str
    out_of_time: bool = False


OUT_OF_TIME = Failure("the time limit ran out before this was solved", out_of_time=True)


class Job(Protocol[Item_contra, Done_co]):
    """Holds what all items share. It is pickled once for each worker, and may keep caches there.

    Neighbouring items are cheaper on the same worker, which starts from the basis of the one before.
    """

    def run(self, item: Item_contra, /) -> Done_co:
        """It keeps to the deadline that `map` was given. Its `InvalidInput` reaches the caller."""

    def failed(self, item: Item_contra, why: Failure, /) -> Done_co:
        """The row of an item that no worker finished."""


class Executor(Protocol):
    progress: Progress | None  # called on the caller's thread

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        """Every item's result, in order, within a second of the deadline."""


def attempt(job: Job[Item, Done], item: Item) -> Done:
    try:
        return job.run(item)
    except InvalidInput:
        raise
    except Exception as error:
        return job.failed(item, Failure(f"the solve failed: {error!r}"))
