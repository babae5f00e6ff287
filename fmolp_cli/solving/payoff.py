"""Computes the payoff table: each objective at its best, and what the others are worth there."""

import math
from collections.abc import Sequence
from dataclasses import replace
from os import cpu_count
from typing import NamedTuple

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.memory import release_freed_memory
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.model.model import Model
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import PayoffRow
from fmolp_cli.solving.degrees import DegreeColumns
from fmolp_cli.solving.expression import objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, Stage, maximise

_WORTH_THREADS = 2000  # columns
_INTEGER_WEIGHT = 100  # an integer column costs a solver about as much as this many others
_MOST_THREADS = 4
_TIME_SHARE = 0.5  # of the time left; the stages get the rest


class _RowKey(NamedTuple):
    strict: bool
    first: int  # the place in `optimised` of the objective that comes first


def is_large(model: Model) -> bool:
    """Tell whether a solve takes long enough to repay threads and starts."""
    integer = model.columns.integer
    return bool(len(integer) + _INTEGER_WEIGHT * integer.sum() >= _WORTH_THREADS)


class Payoff:
    """Solves rows when they are first asked for, and keeps them. Its methods raise `NoPlan`."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.optimised = [number for number, one in enumerate(model.objectives) if one.sense != "target"]
        self.shares_time = False  # a row settles for its incumbent when its share of the time is up
        self.nadirs: dict[int, float] = {}  # goal setting keeps them here, for all who share the table
        self._rows: dict[_RowKey, PayoffRow] = {}
        self._plans: dict[_RowKey, Floats] = {}
        self._gaps: dict[_RowKey, float] = {}
        self._unproven: set[_RowKey] = set()
        self._anti_ideals: dict[int, float] = {}
        self._unproven_anti_ideals: set[int] = set()

    @property
    def solved(self) -> tuple[PayoffRow, ...]:
        return tuple(self._rows[key] for key in sorted(self._rows))

    @property
    def plans(self) -> list[Floats]:
        """Return the best plan that each row has seen, whether or not the row was finished."""
        return [self._plans[key] for key in sorted(self._plans)]

    @property
    def gap(self) -> float:
        return max(self._gaps.values(), default=0.0)

    @property
    def cut_short(self) -> bool:
        return bool(self._unproven or self._unproven_anti_ideals)

    def forget_unproven(self) -> None:
        """Have the rows that were cut short solved again, each from the best plan known."""
        while self._unproven:
            key = self._unproven.pop()
            self._rows.pop(key, None)
            self._gaps.pop(key, None)
        while self._unproven_anti_ideals:
            del self._anti_ideals[self._unproven_anti_ideals.pop()]

    def rows(self, solver: Solver, strict: bool) -> list[PayoffRow]:
        strict = strict and len(self.model.flexible.constraint) > 0
        self._solve(solver, [strict])
        return [row for row in self.solved if row.strict == strict]

    def table(self, solver: Solver) -> tuple[PayoffRow, ...]:
        self._solve(solver, [False, True] if len(self.model.flexible.constraint) else [False])
        return self.solved

    def extremes(self, solver: Solver, number: int) -> tuple[float, float]:
        """Return an objective's best and worst value over all rows."""
        objective = self.model.objectives[number]
        values = sorted(objective.sign * row.values[objective.name] for row in self.table(solver))
        return objective.sign * values[0], objective.sign * values[-1]

    def anti_ideal(self, solver: Solver, number: int) -> float:
        """Return an objective's worst value over all feasible plans."""
        if number not in self._anti_ideals:
            objective = self.model.objectives[number]
            run = Run(Formulation.stretched(self.model), solver, "worst")
            if self.shares_time:
                seconds = _TIME_SHARE * solver.deadline.left / len(self.optimised)
                run.soft_deadline, run.known_plans = solver.deadline.sooner(seconds), self.plans
            self._anti_ideals[number] = _optimise(
                run,
                Stage(objective.name, objective_value(self.model, number), -objective.sign),
                if_unbounded=f"`{objective.name}` has no worst feasible value; give it a `tolerance`, "
                "or a number as `worst`",
            )
            if run.cut_short:
                self._unproven_anti_ideals.add(number)
        return self._anti_ideals[number]

    def _solve(self, solver: Solver, halves: Sequence[bool]) -> None:
        keys = [_RowKey(strict, first) for strict in halves for first in range(len(self.optimised))]
        if not (keys := [key for key in keys if key not in self._rows]):
            return
        solver, known = replace(solver, deadline=solver.deadline.sooner()), self.plans
        threads = min(cpu_count() or 1, _MOST_THREADS, len(keys)) if is_large(self.model) else 1
        for_table = solver.deadline.sooner(_TIME_SHARE * solver.deadline.left)

        def row(key: _RowKey) -> PayoffRow:
            turns_left = math.ceil((len(keys) - keys.index(key)) / threads)
            share = for_table.sooner(for_table.left / turns_left) if self.shares_time else None
            return self._row(key, solver, share, self.plans if self.shares_time else known)

        if threads == 1:
            rows = list(map(row, keys))
        else:
            from concurrent.futures import ThreadPoolExecutor

            with ThreadPoolExecutor(threads) as pool:
                try:
                    rows = list(pool.map(row, keys))
                finally:
                    if not solver.deadline.passed:
                        solver.deadline.cancel()  # after a failure or Ctrl-C, the other rows stop too
            release_freed_memory()
        self._rows.update(zip(keys, rows, strict=True))

    def _row(self, key: _RowKey, solver: Solver, share: Deadline | None, known: list[Floats]) -> PayoffRow:
        model, strict = self.model, key.strict

        def run_on(formulation: Formulation, name: str) -> Run:
            run = Run(formulation, solver, name)
            run.soft_deadline, run.known_plans = share, known
            return run

        stretched = Formulation.stretched(model)
        degree = 1.0 if strict else None
        try:
            self._in_order(run_on(Formulation(model, 0.0) if strict else stretched, f"payoff {strict}"), key)
        except NoPlan as stop:
            if not (strict and stop.status is Status.INFEASIBLE):
                raise
            run = run_on(stretched, "payoff at the highest degree")
            degree = run.optimise(maximise("max-min", DegreeColumns(run, (), []).least(), balancing=True))
            self._in_order(run, key)
        plan = Evaluation(model, (), self._plans[key])
        names = [objective.name for objective in model.objectives]
        values = dict(zip(names, plan.values.tolist(), strict=True))
        fuzzy = {name: plan.fuzzy_value(number) for number, name in enumerate(names)}
        return PayoffRow(names[self.optimised[key.first]], strict, values, fuzzy, degree)

    def _in_order(self, run: Run, key: _RowKey) -> None:
        """Optimise the row's objective and then the others, wrapping round, and keep the plan."""
        advice = "give it an `aspiration` and a `tolerance`, or add the constraint that is missing"
        for number in self.optimised[key.first :] + self.optimised[: key.first]:
            objective = self.model.objectives[number]
            stage = Stage(objective.name, objective_value(self.model, number), objective.sign)
            try:
                _optimise(run, stage, if_unbounded=f"`{objective.name}` can improve without end; {advice}")
            except NoPlan as stop:
                if stop.status is Status.LIMIT and stop.x is not None:
                    self._plans[key] = self.model.columns.plan(stop.x)
                raise
            self._plans[key], self._gaps[key] = self.model.columns.plan(run.x), run.gap
            if run.cut_short:
                self._unproven.add(key)
            if run.cut_short or run.gap:
                return  # ties matter only among optimal plans, and holding a good one makes a hard search


def _optimise(run: Run, stage: Stage, if_unbounded: str) -> float:
    try:
        return run.optimise(stage)
    except NoPlan as stop:
        if stop.status is Status.UNBOUNDED:
            stop.message = if_unbounded
        raise
