"""The one way to an engine. No answer is believed until it is checked or confirmed."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import invalid
from fmolp_cli.base.watch import current_watch
from fmolp_cli.engines import find_engine, in_process_engine
from fmolp_cli.engines.engine import Answer, Basis, Engine, Outcome, Program, Request
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.big_m import by_branching
from fmolp_cli.solving.programs.certificate import Certificate
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, out_of_time
from fmolp_cli.solving.programs.presolve import shrink, solve_by_bounds
from fmolp_cli.solving.programs.scaling import Scaled, scale
from fmolp_cli.solving.programs.warm_start import WarmStarts, at_basis

_ROUNDING, _EXACT, _GOOD, _TOLERABLE = 1e-14, 1e-11, 1e-8, 5e-7  # relative errors of a certificate


class Caption(NamedTuple):
    """How a watch shows a program's cost: as the stage `name`, with the value `sign * (cost + constant)`."""

    name: str = ""
    sign: int = 1
    constant: float = 0.0


@dataclass(frozen=True)
class Solver:
    engine: Engine
    deadline: Deadline
    gap: float = 0.0
    warnings: tuple[str, ...] = ()
    memory: dict[Hashable, WarmStarts] | None = None
    hold_by_rows: bool = False  # instead of by optimal faces: slower, but it reads as the textbook's model

    @staticmethod
    def named(name: str = "cbc", time_limit: float | None = None, gap: float = 0.0) -> Solver:
        if time_limit is not None and not time_limit >= 0:
            raise invalid(f"the time limit is {time_limit}: give a number of seconds, 0 or more")
        if not 0 <= gap < math.inf:
            raise invalid(f"the gap is {gap}: give a fraction of 0 or more, such as 0.01")
        watch = current_watch()
        deadline = replace(Deadline.after(time_limit), within=watch.deadline if watch else None)
        engine, warning = find_engine(name)
        return Solver(engine, deadline, gap, (warning,) if warning else ())

    def remembering(self) -> Solver:
        return replace(self, memory={})

    def probing(self, seconds: float = math.inf) -> Solver:
        """For many small, exact questions about a plan that is known already."""
        return Solver(in_process_engine(), self.deadline.sooner(seconds), memory={})

    def minimise(
        self,
        program: Program,
        key: Hashable = None,
        balancing: bool = False,
        start: Floats | None = None,
        caption: Caption | None = None,
    ) -> Optimum:
        """Raises `Stopped`. Programs with the same `key` are alike, so one helps with the next."""
        if self.deadline.passed:
            raise out_of_time()
        shrunk = shrink(program)
        memory = self.memory.get(key) if self.memory else None
        memory = memory if memory and memory.fits(shrunk) else None
        if memory and memory.is_of(shrunk.program):
            return shrunk.whole(memory.optimum)
        start = None if start is None else start[shrunk.columns]
        request = Request(self.deadline, self.gap, 0, balancing, memory.basis if memory else None, start)
        try:
            optimum, basis = self._solve(shrunk.program, request)
        except Stopped as stop:
            if stop.x is not None:
                stop.x = shrunk.plan(stop.x) - (shrunk.fixed if stop.status is Status.UNBOUNDED else 0)
            raise
        if self.memory is not None and key is not None:
            self.memory[key] = WarmStarts(shrunk, optimum, basis)
        return shrunk.whole(optimum)

    def _attempts(self, program: Program, request: Request) -> Iterator[tuple[Scaled, Request]]:
        scaled, cold = scale(program), request._replace(basis=None, start=None)
        yield (
            scaled,
            request._replace(start=None if request.start is None else request.start / scaled.columns),
        )
        yield scaled, cold._replace(route=min(1, self.engine.routes - 1))
        yield scale(program, balance=False), cold
        yield scale(program, boost=2**10), cold
        for route in range(2, self.engine.routes):
            yield scaled, cold._replace(route=route)
        yield scale(program, balance=False), cold._replace(route=min(1, self.engine.routes - 1))

    def _solve(self, program: Program, request: Request) -> tuple[Optimum, Basis | None]:
        if not len(program.row_lower):
            return solve_by_bounds(program), None
        if branched := by_branching(program, self.minimise):
            return branched, None
        best, refusals, trouble = (
            (math.inf, Optimum(program.cost)),
            0,
            "its answer does not hold in the model",
        )
        for scaled, attempt in self._attempts(program, request):
            guess = at_basis(scaled.program, attempt.basis) if attempt.basis else None
            if guess and (checked := self._checked(program, scaled, guess))[0] <= _EXACT:
                return checked[1], attempt.basis
            answer = self.engine.solve(scaled.program, attempt)
            if answer.outcome is Outcome.OPTIMAL:
                best = min(best, self._checked(program, scaled, answer), key=lambda checked: checked[0])
                if (
                    best[0] > _ROUNDING
                    and answer.basis
                    and (vertex := at_basis(scaled.program, answer.basis))
                ):
                    best = min(best, self._checked(program, scaled, vertex), key=lambda checked: checked[0])
                if best[0] <= _GOOD:
                    return best[1], answer.basis
            elif answer.outcome is Outcome.LIMIT:
                error, optimum = self._checked(program, scaled, answer)
                raise (
                    out_of_time(optimum.x, _gap(scaled, optimum, answer))
                    if error <= _TOLERABLE
                    else out_of_time()
                )
            elif answer.outcome is Outcome.FAILED:
                trouble = answer.message or "it gave no answer"
            elif best[0] > _TOLERABLE:
                refusals += 1
                if refusals == 1 and program.cost.any():
                    self._diagnose(program, scaled)
                elif refusals == 2 and not program.cost.any():
                    raise Stopped(Status.INFEASIBLE)
        if best[0] > _TOLERABLE:
            if math.isfinite(best[0]) and program.cost.any():  # CBC may call an unbounded program optimal
                self._diagnose(program, scaled)
            raise Stopped(Status.ERROR, f"the solver {self.engine.name} failed: {trouble}")
        return best[1], None

    def _checked(self, program: Program, scaled: Scaled, answer: Answer) -> tuple[float, Optimum]:
        """The answer as an optimum, with its error."""
        parts = [
            (answer.x, len(program.cost)),
            *([] if answer.duals is None else [(answer.duals, len(scaled.rows))]),
        ]
        if answer.x is None or not all(
            p is not None and p.shape == (n,) and np.isfinite(p).all() for p, n in parts
        ):
            return math.inf, Optimum(program.cost)
        if not program.integer.any():
            certificate = Certificate(scaled, answer.x, answer.duals)
            return certificate.error, certificate.optimum
        certificate = Certificate(scaled, answer.x, None)
        error, optimum = certificate.error, certificate.optimum
        if answer.outcome is Outcome.LIMIT:
            return error, optimum
        if error > _EXACT:
            error, optimum = self._polished(program, optimum.x) or (error, optimum)
        # Rounding an integer that a big-M row leant on makes the plan worse than the solver thought.
        claimed, size = (
            scaled.program.cost @ answer.x,
            np.abs(scaled.program.cost) @ (np.abs(answer.x) + 1e-3),
        )
        worse = (program.cost @ optimum.x * scaled.cost - claimed) / (size or 1)
        gap = _gap(scaled, optimum, answer) if self.gap else 0.0
        return max(error, float(worse) / 100), optimum._replace(gap=self.gap if gap is None else gap)

    def _polished(self, program: Program, x: Floats) -> tuple[float, Optimum] | None:
        """The exact continuous part for these whole numbers."""
        lower, upper = (np.where(program.integer, x, bound) for bound in (program.lower, program.upper))
        try:
            return 0.0, Optimum(self.minimise(program._replace(lower=lower, upper=upper)).x)
        except Stopped as stop:
            if stop.status is Status.LIMIT:
                raise out_of_time(x) from None
            return None

    def _diagnose(self, program: Program, scaled: Scaled) -> None:
        """Raise infeasible or unbounded, whichever a second look shows. Solvers mix the two up."""
        self.minimise(program._replace(cost=np.zeros_like(program.cost)))
        cost, lower, upper, integer, matrix, low, high = scaled.program
        lower, upper = -1.0 * np.isinf(lower), 1.0 * np.isinf(upper)
        low, high = np.where(np.isinf(low), low, 0.0), np.where(np.isinf(high), high, 0.0)
        ray = self.minimise(Program(cost, lower, upper, np.zeros_like(integer), matrix, low, high)).x
        if np.abs(ray).max() > 1e-6 and cost @ ray < -1e-9 * (np.abs(cost) @ np.abs(ray)):
            raise Stopped(Status.UNBOUNDED, x=np.where(np.abs(ray) > 1e-9, ray, 0.0) * scaled.columns)


def _gap(scaled: Scaled, optimum: Optimum, answer: Answer) -> float | None:
    if answer.bound is None or not math.isfinite(answer.bound):
        return None
    value = float(scaled.program.cost @ (optimum.x / scaled.columns))
    gap = (value - answer.bound) / (abs(value) or abs(answer.bound) or 1)
    return gap if gap > 1e-9 else 0.0
