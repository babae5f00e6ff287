"""The one way to an engine. No answer is believed until it is checked or confirmed."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.base.watch import SearchProgress, Watch, current_watch
from fmolp_cli.engines import find_engine, in_process_engine
from fmolp_cli.engines.engine import Engine, Program, Request
from fmolp_cli.solving.programs.attempts import Engines
from fmolp_cli.solving.programs.linear import solve_linear
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, out_of_time, relative_gap
from fmolp_cli.solving.programs.presolve import Presolved, presolve, solve_by_bounds
from fmolp_cli.solving.programs.warm_start import WarmStart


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
    warnings: list[str] = field(default_factory=list)  # Solving adds to them, and copies share them.
    memory: dict[Hashable, WarmStart] | None = None
    hold_by_rows: bool = False  # This is slower than optimal faces, but it reads as the textbook's model.
    plain_search: bool = False  # This suits a series of small integer programs with good starts.
    watch: Watch | None = None

    @staticmethod
    def named(name: str = "cbc", time_limit: float | None = None, gap: float = 0.0) -> Solver:
        if time_limit is not None and not time_limit >= 0:
            raise invalid(
                f"the time limit is {time_limit}: give a number of seconds, 0 or more",
                Position("--time-limit"),
            )
        if not 0 <= gap < math.inf:
            raise invalid(f"the gap is {gap}: give a fraction of 0 or more, such as 0.01", Position("--gap"))
        watch = current_watch()
        deadline = replace(Deadline.after(time_limit), within=watch.deadline if watch else None)
        engine, warning = find_engine(name)
        return Solver(engine, deadline, gap, [warning] if warning else [], watch=watch)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Choose CBC anew once unpickled, since a worker's machine may have to fall back to HiGHS."""
        self.__dict__.update(state, watch=None)
        if self.engine.name == "cbc":
            self.__dict__["engine"], warning = find_engine("cbc")
            if warning:
                self._warn(warning)

    def remembering(self) -> Solver:
        return replace(self, memory={})

    def probing(self, seconds: float = math.inf) -> Solver:
        """Return a solver for many small, exact questions about a plan that is known already."""
        return Solver(in_process_engine(), self.deadline.sooner(seconds), memory={})

    def minimise(
        self,
        program: Program,
        key: Hashable = None,
        balancing: bool = False,
        start: Floats | None = None,
        caption: Caption | None = None,
    ) -> Optimum:
        """Return the optimum, or raise `Stopped`.

        Programs with the same `key` are alike, so one helps with the next. An integer search begins at
        `start` if that is feasible, and then never ends with a worse plan.
        """
        if self.deadline.passed and (start is None or not program.integer.any()):
            raise out_of_time()
        presolved = presolve(program)
        memory = self.memory.get(key) if self.memory else None
        memory = memory if memory and memory.fits(presolved) else None
        if memory and memory.is_of(presolved.program):
            return presolved.whole(memory.optimum)
        basis = memory.basis if memory else None
        try:
            if not len(presolved.program.row_lower):
                optimum = solve_by_bounds(presolved.program)
            elif presolved.program.integer.any():
                caption = caption or Caption()
                caption = caption._replace(constant=caption.constant + float(program.cost @ presolved.fixed))
                optimum = self._search(presolved, start, caption)
            else:
                request = Request(self.deadline, balancing=balancing, basis=basis)
                optimum, basis = solve_linear(self._engines, presolved.program, request)
        except Stopped as stop:
            raise presolved.whole_stop(stop) from None
        if self.memory is not None and key is not None:
            self.memory[key] = WarmStart(presolved, optimum, basis)
        return presolved.whole(optimum)

    @property
    def _engines(self) -> Engines:
        return Engines(self.engine, self._warn)

    def _warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def _minimise_quickly(self, program: Program) -> Optimum:
        return self.probing().minimise(program)

    def _search(self, presolved: Presolved, start: Floats | None, caption: Caption) -> Optimum:
        from fmolp_cli.solving.programs.integer import IntegerSolve

        watch = self.watch or Watch()

        def report(cost: float, bound: float | None) -> None:
            value = caption.sign * (cost + caption.constant) + 0.0
            watch.latest = SearchProgress(caption.name, value, relative_gap(cost, bound))

        start = None if start is None else start[presolved.columns]
        request = Request(
            self.deadline,
            self.gap,
            start=start,
            plain_search=self.plain_search,
            report=report if self.watch else None,
        )
        try:
            return IntegerSolve(self._engines, presolved.program, request, self._minimise_quickly).solve()
        finally:
            watch.latest = None
