"""The one interface behind which independent solves run."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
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
    """A job holds what all items share. It is pickled once for each worker, and may keep caches there.

    Neighbouring items are cheaper on the same worker, which starts from the basis of the one before.
    """

    def run(self, item: Item_contra, /) -> Done_co:
        """Solve one item by the executor's deadline. An `InvalidInput` reaches the caller."""

    def failed(self, item: Item_contra, why: Failure, /) -> Done_co:
        """Return the row of an item that no worker finished."""


class RunRound(Protocol[Item_contra, Done]):
    def __call__(self, items: Sequence[Item_contra], progress: Progress | None = None) -> list[Done]:
        """Do as `Executor.map` does, with the job that is held."""


class Executor(Protocol):
    progress: Progress | None  # called on the caller's thread

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        """Return every item's result, in order, within a second of the deadline."""

    def holding(
        self, job: Job[Item, Done], deadline: Deadline
    ) -> AbstractContextManager[RunRound[Item, Done]]:
        """Keep the workers and their copies of `job` for several rounds of items."""


def attempt(job: Job[Item, Done], item: Item) -> Done:
    try:
        return job.run(item)
    except InvalidInput:
        raise
    except Exception as error:
        return job.failed(item, Failure(f"the solve failed: {error!r}"))
