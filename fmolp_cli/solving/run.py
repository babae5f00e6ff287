"""Running stages: each optimises one expression, and every later one holds that optimum."""

from __future__ import annotations

from copy import copy
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.engines.engine import Program
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import Expression
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped
from fmolp_cli.solving.programs.solver import Solver

# Ways to hold earlier optima, best first: whether by their faces, and the relative slack of a row.
_HOLDS = ((True, 1e-12), (False, 1e-10), (False, 1e-8), (False, 1e-7))
_DRIFT = 1e-9


class Stage(NamedTuple):
    name: str
    expression: Expression
    sign: int  # -1 to maximise
    balancing: bool = False
    if_unbounded: str | None = None  # a warning, with which the plan before it is kept


def maximise(name: str, expression: Expression, balancing: bool = False) -> Stage:
    return Stage(name, expression, -1, balancing)


def minimise(name: str, expression: Expression, balancing: bool = False) -> Stage:
    return Stage(name, expression, 1, balancing)


class Face(NamedTuple):
    """A continuous program's optimal plans are those that keep these columns and rows where they are."""

    columns: Ints
    values: Floats
    rows: Ints
    limits: Floats

    @staticmethod
    def of(program: Program, optimum: Optimum) -> Face | None:
        if optimum.duals is None or optimum.reduced_costs is None:
            return None
        columns, rows = np.flatnonzero(optimum.reduced_costs), np.flatnonzero(optimum.duals)
        values = np.where(optimum.reduced_costs > 0, program.lower, program.upper)[columns]
        return Face(
            columns, values, rows, np.where(optimum.duals > 0, program.row_lower, program.row_upper)[rows]
        )


class Held(NamedTuple):
    name: str
    expression: Expression  # smaller is better
    value: float
    size: float
    face: Face | None = None


class NoPlan(Stopped):
    """`Stopped`, with the formulation in which to look for the reason."""

    def __init__(self, stop: Stopped, formulation: Formulation) -> None:
        super().__init__(stop.status, stop.message, stop.x, stop.gap)
        self.formulation = formulation


class Run:
    def __init__(self, formulation: Formulation, solver: Solver, name: str) -> None:
        self.formulation, self.solver, self.name = formulation, solver, name
        self.held: tuple[Held, ...] = ()
        self.optimum: Optimum | None = None  # of the last stage
        self.gap = 0.0  # the widest of any stage

    def branch(self, name: str) -> Run:
        """A run that goes on from here without changing this one."""
        branch = copy(self)
        branch.formulation, branch.name = self.formulation.copy(), f"{self.name}/{name}"
        return branch

    @property
    def x(self) -> Floats:
        assert self.optimum
        return self.optimum.x

    def hold(self, name: str, expression: Expression, x: Floats, face: Face | None = None) -> None:
        """From now on, `expression` is no larger than at `x`."""
        size = expression.size(x) + 1e-3 * float(np.abs(expression.values).max(initial=0))
        self.held += (Held(name, expression, expression.at(x), size, face),)

    def optimise(self, stage: Stage) -> float:
        """The stage's value. Raises `NoPlan`."""
        expression = stage.expression * stage.sign
        try:
            program, self.optimum = self._minimum(stage, expression)
        except Stopped as stop:
            raise NoPlan(stop, self.formulation) from None
        self.gap = max(self.gap, self.optimum.gap)
        on_faces = len(program.row_lower) == len(
            self.formulation.row_lower
        )  # no earlier optimum needed a row
        self.hold(stage.name, expression, self.x, Face.of(program, self.optimum) if on_faces else None)
        return stage.expression.at(self.x)

    def holding(self, by_faces: bool = False, slack: float = _HOLDS[0][1]) -> Formulation:
        """The formulation with every earlier optimum held."""
        formulation = self.formulation.copy()
        for name, expression, value, size, face in self.held:
            if face and by_faces:
                formulation.bound(face.columns, face.values, face.values)
                formulation.limit(face.rows, face.limits, face.limits)
            else:
                formulation.require(f"hold_{name}", expression, high=value + slack * size)
        return formulation

    def _minimum(self, stage: Stage, expression: Expression) -> tuple[Program, Optimum]:
        start = self.x if self.optimum and len(self.x) == len(self.formulation.lower) else None
        failure = Stopped(
            Status.ERROR, f"the solver {self.solver.engine.name} could not hold the earlier optima"
        )
        for by_faces, slack in _HOLDS:
            program = self.holding(by_faces and not self.solver.hold_by_rows, slack).program(expression)
            key = self.name, len(self.held), stage.name
            try:
                optimum = self.solver.minimise(
                    program, key, stage.balancing, start if program.integer.any() else None
                )
            except Stopped as stop:
                if not self.held or stop.status in (Status.LIMIT, Status.UNBOUNDED):
                    raise
                failure = stop if stop.status is Status.ERROR else failure
                continue
            faces = (held for held in self.held if held.face and by_faces)
            if all(held.expression.at(optimum.x) <= held.value + _DRIFT * held.size for held in faces):
                return program, optimum
        raise failure
