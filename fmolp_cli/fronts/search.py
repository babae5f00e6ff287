"""The state of one search for a front, and the rounds in which its independent solves run."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Generic

from fmolp_cli.executors.executor import Done, Executor, Failure, Item, Progress
from fmolp_cli.fronts.objective_space import ObjectiveSpace, Point
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped

SAMPLE_SIZE = 30


class OverBudget(Exception):
    """The front needs more solves than the search may spend."""


@dataclass
class _Solves(Generic[Item, Done]):
    """The job that an executor runs. It turns a stop into a value, which can come back from a worker."""

    solve: Callable[[Item], Done]

    def run(self, item: Item) -> Done | Failure:
        try:
            return self.solve(item)
        except Stopped as stop:
            message = (
                stop.message or f"the solver called a search of the front {stop.status}, which it is not"
            )
            return Failure(message, out_of_time=stop.status is Status.LIMIT)

    def failed(self, item: Item, why: Failure) -> Failure:
        return why


@dataclass
class Search:
    space: ObjectiveSpace
    executor: Executor
    budget: float = math.inf  # It counts the subproblems, so that the clock plays no part.
    sample_size: int = SAMPLE_SIZE
    subproblems: int = 0
    points: list[Point] = field(default_factory=list)  # Each is efficient, but some may be repeats.
    warnings: list[str] = field(default_factory=list)
    may_miss_points: bool = False

    def add(self, point: Point) -> Point:
        self.points.append(point)
        if self.executor.progress:
            self.executor.progress(len(self.points), None)
        return point

    def add_lexicographic_optima(self) -> list[Point]:
        """Add the rows of the payoff table, whose diagonal is the ideal point."""
        return [self.add(self.space.lexicographic_optimum(first)) for first in range(len(self.space.losses))]

    def expect(self, subproblems: int) -> None:
        """Raise `OverBudget` unless that many more may be solved."""
        if self.subproblems + subproblems > self.budget:
            raise OverBudget

    @contextmanager
    def rounds(
        self, solve: Callable[[Item], Done], progress: Progress | None = None
    ) -> Iterator[Callable[[Sequence[Item]], Iterator[tuple[Item, Done]]]]:
        """Give a function that solves a round of items, and yields each with its answer.

        It raises `Stopped` for an item that failed only after it has yielded all the others.
        """

        def solved(items: Sequence[Item]) -> Iterator[tuple[Item, Done]]:
            self.expect(len(items))
            self.subproblems += len(items)
            answers = run(items, progress)
            for item, answer in zip(items, answers, strict=True):
                if not isinstance(answer, Failure):
                    yield item, answer
            for failure in (answer for answer in answers if isinstance(answer, Failure)):
                raise Stopped(Status.LIMIT if failure.out_of_time else Status.ERROR, failure.message)

        with self.executor.holding(_Solves(solve), self.space.solver.deadline) as run:
            yield solved
