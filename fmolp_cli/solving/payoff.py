"""The payoff table: each objective at its best, and what the others are worth there."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from os import cpu_count

from fmolp_cli.base.arrays import Floats
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import PayoffRow
from fmolp_cli.solving.degrees import Degrees
from fmolp_cli.solving.expression import objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, Stage, maximise

_WORTH_THREADS = 2000  # columns
_INTEGER_WEIGHT = 100  # an integer column costs a solver about as much as this many others


class Payoff:
    """Rows are solved when first asked for, and kept. Their methods raise `NoPlan`."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.optimised = [number for number, one in enumerate(model.objectives) if one.sense != "target"]
        self._rows: dict[bool, list[PayoffRow]] = {}
        self._anti_ideals: dict[int, float] = {}
        self.gap = 0.0

    @property
    def solved(self) -> tuple[PayoffRow, ...]:
        return tuple(row for strict in sorted(self._rows) for row in self._rows[strict])

    def rows(self, solver: Solver, strict: bool) -> list[PayoffRow]:
        strict = strict and len(self.model.flexible.constraint) > 0
        if strict not in self._rows:
            self._solve(solver, [strict])
        return self._rows[strict]

    def table(self, solver: Solver) -> tuple[PayoffRow, ...]:
        halves = [False, True] if len(self.model.flexible.constraint) else [False]
        self._solve(solver, [strict for strict in halves if strict not in self._rows])
        return self.solved

    def extremes(self, solver: Solver, number: int) -> tuple[float, float]:
        """An objective's best and worst value over all rows."""
        objective = self.model.objectives[number]
        values = sorted(objective.sign * row.values[objective.name] for row in self.table(solver))
        return objective.sign * values[0], objective.sign * values[-1]

    def anti_ideal(self, solver: Solver, number: int) -> float:
        if number not in self._anti_ideals:
            objective, run = (
                self.model.objectives[number],
                Run(Formulation.stretched(self.model), solver, "worst"),
            )
            stage = Stage(objective.name, objective_value(self.model, number), -objective.sign)
            unbounded = (
                f"`{objective.name}` has no worst feasible value; give it a `tolerance`, "
                "or a number as `worst`"
            )
            self._anti_ideals[number] = _explained(partial(run.optimise, stage), unbounded)
        return self._anti_ideals[number]

    def _solve(self, solver: Solver, halves: Sequence[bool]) -> None:
        solver = replace(solver, deadline=solver.deadline.sooner())
        jobs = [(strict, first) for strict in halves for first in range(len(self.optimised))]
        integer = self.model.columns.integer
        if len(jobs) < 2 or len(integer) + _INTEGER_WEIGHT * integer.sum() < _WORTH_THREADS:
            rows = [self._row(solver, *job) for job in jobs]
        else:
            with ThreadPoolExecutor(min(cpu_count() or 1, 4)) as threads:
                try:
                    rows = list(threads.map(lambda job: self._row(solver, *job), jobs))
                finally:
                    solver.deadline.cancel()  # after a failure or Ctrl-C, the other rows stop too
        for strict in halves:
            self._rows[strict] = [row for row in rows if row.strict == strict]

    def _row(self, solver: Solver, strict: bool, first: int) -> PayoffRow:
        model, order = self.model, self.optimised[first:] + self.optimised[:first]
        run = Run(
            Formulation(model, 0.0) if strict else Formulation.stretched(model), solver, f"payoff {strict}"
        )
        degree = 1.0 if strict else None
        try:
            x = self._in_order(run, order)
        except NoPlan as stop:
            if not (strict and stop.status is Status.INFEASIBLE):
                raise
            run = Run(Formulation.stretched(model), solver, "payoff at the highest degree")
            degree = run.optimise(maximise("max-min", Degrees(run, (), []).least(), balancing=True))
            x = self._in_order(run, order)
        judged = Evaluation(model, (), model.columns.plan(x))
        names = [objective.name for objective in model.objectives]
        fuzzy = {name: judged.fuzzy_value(number) for number, name in enumerate(names)}
        return PayoffRow(
            names[order[0]], strict, dict(zip(names, judged.values.tolist(), strict=True)), fuzzy, degree
        )

    def _in_order(self, run: Run, order: list[int]) -> Floats:
        for number in order:
            objective = self.model.objectives[number]
            stage = Stage(objective.name, objective_value(self.model, number), objective.sign)
            advice = "give it an `aspiration` and a `tolerance`, or add the constraint that is missing"
            _explained(partial(run.optimise, stage), f"`{objective.name}` can improve without end; {advice}")
        self.gap = max(self.gap, run.gap)
        return run.x


def _explained(optimise: Callable[[], float], if_unbounded: str) -> float:
    try:
        return optimise()
    except NoPlan as stop:
        if stop.status is Status.UNBOUNDED:
            stop.message = if_unbounded
        raise
