"""Runs stages: each optimises one expression, and every later one holds that optimum."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.tolerances import ACCURATE, CANCELLATION, NOISE, ROUNDING, SAME
from fmolp_cli.engines.engine import Program
from fmolp_cli.problem.objective import Amount
from fmolp_cli.results.result import Status
from fmolp_cli.solving.benders_cut import leans_on_tolerance, optimality_cut
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.held_optimum import Face, HeldOptimum
from fmolp_cli.solving.integer_search import best_start, has_small_tree, is_settled, with_constant
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped
from fmolp_cli.solving.programs.solver import Caption, Solver

_LOOSER_SLACKS = (NOISE / 10, ACCURATE, SAME)  # tried in turn where an optimum cannot be held exactly
_MOST_CUTS = 50


class Stage(NamedTuple):
    name: str
    expression: Expression
    sign: int  # -1 to maximise
    balancing: bool = False  # many rows share one column, as in max-min
    if_unbounded: str | None = None  # a warning, with which the plan before it is kept
    give_up: tuple[Amount, ...] = ()  # later stages may lose the largest of these from its optimum
    is_last: bool = False  # under a time limit, it need not leave any time over


def maximise(name: str, expression: Expression, balancing: bool = False) -> Stage:
    return Stage(name, expression, -1, balancing)


def minimise(name: str, expression: Expression, balancing: bool = False) -> Stage:
    return Stage(name, expression, 1, balancing)


class NoPlan(Stopped):
    """A stage stopped, and the reason is to be found in `formulation`."""

    def __init__(self, stop: Stopped, formulation: Formulation) -> None:
        super().__init__(stop.status, stop.message, stop.x, stop.gap, stop.rows)
        self.formulation = formulation


class Run:
    """Optimises stages in turn over one formulation, to which each may add columns and rows."""

    def __init__(self, formulation: Formulation, solver: Solver, name: str) -> None:
        self.formulation, self.solver, self.name = formulation, solver, name
        self.held: tuple[HeldOptimum, ...] = ()
        self.optimum: Optimum | None = None  # of the last stage
        self.gap = 0.0  # the widest that is known of any stage
        self.start: Floats | None = None  # a feasible point for the first stage, with every column
        self.known_plans: Sequence[Floats] = ()  # the first stage may start from the best of these
        self.soft_deadline: Deadline | None = None  # then a stage settles for its incumbent
        self.cut_short = False  # a stage did so

    def branch(self, name: str) -> Run:
        """Return a run that goes on from here without changing this one."""
        branch = copy(self)
        branch.formulation, branch.name = self.formulation.copy(), f"{self.name}/{name}"
        return branch

    @property
    def x(self) -> Floats:
        assert self.optimum
        return self.optimum.x

    def hold(
        self, name: str, expression: Expression, x: Floats, face: Face | None = None, allowance: float = 0.0
    ) -> None:
        """From now on, keep `expression` no larger than at `x`, but for the allowance."""
        expression = expression.terms  # a large constant would cost the row its last digits
        size = expression.size(x) + 1e-3 * float(np.abs(expression.values).max(initial=0))
        self.held += (HeldOptimum(name, expression, expression.at(x) + allowance, size, face),)

    def optimise(self, stage: Stage) -> float:
        """Solve the stage, hold its optimum and return its value. Raises `NoPlan`."""
        expression = stage.expression * stage.sign
        try:
            program, self.optimum = self._minimum(stage, expression)
        except Stopped as stop:
            raise NoPlan(stop, self.formulation) from None
        self.gap = max(self.gap, self.optimum.gap)
        value = stage.expression.at(self.x)
        allowance = max((amount.of(value) for amount in stage.give_up), default=0.0)
        held_by_rows = allowance > 0 or len(program.row_lower) > len(self.formulation.row_lower)
        face = None if held_by_rows else Face.of(program, self.optimum)
        self.hold(stage.name, expression, self.x, face, allowance)
        return value

    def holding(self, by_faces: bool = False, slack: float = CANCELLATION) -> Formulation:
        """Return the formulation with every earlier optimum held. The slack of a row is relative."""
        formulation = self.formulation.copy()
        for name, expression, value, size, face in self.held:
            if face and by_faces:
                formulation.bound(face.columns, face.values, face.values)
                formulation.limit(face.rows, face.limits, face.limits)
            else:
                is_exact = formulation.integer[expression.columns].all()
                room = size * (min(slack, ROUNDING) if is_exact else slack)
                formulation.require(f"hold_{name}", expression, high=value + room)
        return formulation

    def _minimum(self, stage: Stage, expression: Expression) -> tuple[Program, Optimum]:
        """Hold the earlier optima as tightly as the solver can bear: by their faces, else by rows."""
        failure = Stopped(
            Status.ERROR, f"the solver {self.solver.engine.name} could not hold the earlier optima"
        )
        tightest = ROUNDING if self.formulation.integer.any() else CANCELLATION
        for slack in (tightest, *_LOOSER_SLACKS):
            by_faces = slack == tightest and not self.solver.hold_by_rows
            try:
                program, optimum = self._without_slips(self.holding(by_faces, slack), stage, expression)
            except Stopped as stop:
                if not self.held or stop.status in (Status.LIMIT, Status.UNBOUNDED):
                    raise
                failure = stop if stop.status is Status.ERROR else failure
                continue
            faces = (held for held in self.held if held.face and by_faces)
            if all(held.expression.at(optimum.x) <= held.value + NOISE * held.size for held in faces):
                return program, optimum
        raise failure

    def _without_slips(
        self, formulation: Formulation, stage: Stage, expression: Expression
    ) -> tuple[Program, Optimum]:
        """Solve, and again with a cut for as long as an integer plan gives up some of an earlier optimum."""
        for _ in range(_MOST_CUTS):
            program = formulation.program(expression)
            optimum = self._solved(program, stage)
            if not (self.optimum and program.integer.any() and leans_on_tolerance(program, optimum.x)):
                return program, optimum
            if not (cuts := list(self._cuts(optimum.x))):
                return program, optimum
            for cut, limit in cuts:
                formulation.require("cut", cut, high=limit)
        raise Stopped(Status.ERROR, f"the solver {self.solver.engine.name} lets an earlier optimum slip")

    def _cuts(self, x: Floats) -> Iterator[tuple[Expression, float]]:
        for held in self.held:
            program = self.formulation.program(held.expression)
            if cut := optimality_cut(program, held.value, x, self.x, self.solver):
                yield cut

    def _solved(self, program: Program, stage: Stage) -> Optimum:
        if not program.integer.any():
            return self.solver.minimise(program, self._key(stage), stage.balancing)
        start = self._start(program)
        if self.optimum and start is not None and is_settled(program, start):
            return Optimum(start)
        try:
            return self._search(program, stage, start, self.soft_deadline or self.solver.deadline)
        except Stopped as stop:
            if stop.status is not Status.LIMIT or not self.soft_deadline or self.solver.deadline.passed:
                raise
            if stop.x is None:
                return self._search(program, stage, None, self.solver.deadline)
            self.cut_short = True
            return Optimum(stop.x, gap=stop.gap or 0.0)

    def _key(self, stage: Stage) -> Hashable:
        return self.name, len(self.held), stage.name

    def _search(self, program: Program, stage: Stage, start: Floats | None, deadline: Deadline) -> Optimum:
        """Solve an integer stage. Its gap is a share of the stage's value, with the constant."""
        plain_search = self.solver.plain_search or has_small_tree(program)
        solver = replace(self.solver, deadline=deadline, plain_search=plain_search)
        count, constant = len(program.cost), stage.expression.constant * stage.sign
        if solver.gap and constant:
            (program, value), constant = with_constant(program, constant), 0.0
            start = None if start is None else np.append(start, value)
        caption = Caption(stage.name, stage.sign, constant)
        try:
            optimum = solver.minimise(program, self._key(stage), stage.balancing, start, caption)
        except Stopped as stop:
            if stop.x is not None:
                cost = float(program.cost @ stop.x)
                stop.x = stop.x[:count]
                stop.gap = stop.gap and stop.gap * (abs(cost / (cost + constant)) if cost + constant else 1)
            raise
        return optimum._replace(x=optimum.x[:count])

    def _start(self, program: Program) -> Floats | None:
        last = self.x if self.optimum else self.start
        if last is not None and len(last) == len(program.cost):
            return last
        plans = [last] if last is not None and self.soft_deadline else self.known_plans
        return best_start(program, plans, self.solver)
