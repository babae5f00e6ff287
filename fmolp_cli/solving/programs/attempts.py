"""The order in which engines and their settings are tried on one program."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Ints
from fmolp_cli.engines import other_engine
from fmolp_cli.engines.engine import Answer, Engine, Outcome, Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.scaling import Scaled, scale


class Attempt(NamedTuple):
    engine: Engine
    retry: int
    balance: bool = True
    boost: float = 1.0

    def scaled(self, program: Program) -> Scaled:
        return scale(program, balance=self.balance, boost=self.boost)


class Engines(NamedTuple):
    """The engine that the user chose, and the way to say that another had to answer."""

    chosen: Engine
    warn: Callable[[str], None]

    @property
    def available(self) -> int:
        return 2 if other_engine(self.chosen) else 1

    def attempts(self) -> Iterator[Attempt]:
        """Yield the fastest settings first. The other engine is a better hope than the chosen one's last."""
        yield from (Attempt(self.chosen, 0), Attempt(self.chosen, 1))
        other = other_engine(self.chosen)
        if other:
            yield from (Attempt(other, 0), Attempt(other, 1))
        for engine in filter(None, (self.chosen, other)):
            yield from (Attempt(engine, 0, balance=False), Attempt(engine, 0, boost=2**10))
            yield from (Attempt(engine, retry) for retry in range(2, engine.retries))
            yield Attempt(engine, 1, balance=False)

    def answered(self, engine: Engine) -> None:
        if engine is not self.chosen:
            self.warn(
                f"the solver {self.chosen.name} gave no answer that holds in the model, "
                f"so {engine.name} was asked, and its answer was checked"
            )

    def failure(self, trouble: str, rows: Ints = NO_INTS) -> Stopped:
        other = other_engine(self.chosen)
        trouble = trouble or "its answer does not hold in the model"
        too = f", and so did {other.name}" if other else ""
        return Stopped(Status.ERROR, f"the solver {self.chosen.name} failed{too}: {trouble}", rows=rows)


def well_formed(answer: Answer, program: Program) -> Answer:
    """Turn an answer with values of the wrong number, or that are not numbers, into a failure."""
    parts = (answer.x, program.cost), (answer.duals, program.row_lower)
    sound = all(
        part is None or (part.shape == like.shape and np.isfinite(part).all()) for part, like in parts
    )
    if sound and (answer.x is not None or answer.outcome is not Outcome.OPTIMAL):
        return answer
    return Answer(Outcome.FAILED, message="its answer is malformed")
