"""One item after another, in this process."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors.executor import OUT_OF_TIME, Done, Item, Job, Progress, RunRound, attempt


@dataclass
class Serial:
    progress: Progress | None = None

    def map(self, job: Job[Item, Done], items: Sequence[Item], deadline: Deadline) -> list[Done]:
        results: list[Done] = []
        while len(results) < len(items) and not deadline.passed:
            results.append(attempt(job, items[len(results)]))
            if self.progress:
                self.progress(len(results), len(items))
        return results + [job.failed(items[at], OUT_OF_TIME) for at in range(len(results), len(items))]

    @contextmanager
    def holding(self, job: Job[Item, Done], deadline: Deadline) -> Iterator[RunRound[Item, Done]]:
        yield lambda items, progress=None: Serial(progress).map(job, items, deadline)
