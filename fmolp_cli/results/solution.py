"""Holds the result of one solve, or of evaluating one plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fmolp_cli.base.errors import Position
from fmolp_cli.fuzzy.numbers import Trapezoid
from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.plan import (
    NO_CONSTRAINTS,
    NO_EXPRESSIONS,
    NO_VARIABLES,
    ConstraintValues,
    ExpressionValues,
    ObjectiveResult,
    VariableValues,
)
from fmolp_cli.results.plan_tables import plan_table
from fmolp_cli.results.result import Result, Status, finite
from fmolp_cli.results.steps import Steps


class StageResult(NamedTuple):
    name: str
    value: float


class Checks(NamedTuple):
    """Says what was established outside the solver. None is a test that was not run to its end."""

    max_violation: float
    feasible: bool
    pareto_optimal: bool | None
    fuzzy_efficient: bool | None


class PayoffRow(NamedTuple):
    optimised: str
    strict: bool  # flexible constraints at their highest common degree, not stretched to `alpha`
    values: Mapping[str, float]
    fuzzy: Mapping[str, Trapezoid]
    degree: float | None  # in a strict row, that common degree

    def to_dict(self) -> dict[str, Any]:
        fuzzy = {name: list(points) for name, points in self.fuzzy.items()}
        return {
            "optimised": self.optimised,
            "strict": self.strict,
            "degree": self.degree,
            "values": dict(self.values),
            "fuzzy": fuzzy,
        }


class Conflict(NamedTuple):
    """Says why a problem is infeasible."""

    members: Mapping[str, Position | None]  # constraints, goals and bounds that cannot hold together
    minimal: bool  # False if time ran out before every member was shown to be needed
    stretch: Mapping[str, float]  # the least move of limits that makes the problem feasible
    whole_numbers: bool  # the limits could hold if integer variables took fractions
    families: Mapping[str, str] = {}  # for an indexed member, how its whole family is written


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Result):
    method: str
    solver: str
    reason: str | None = None  # why `auto` chose the method
    satisfaction: float | None = None
    variables: VariableValues = field(default_factory=lambda: NO_VARIABLES)
    objectives: Mapping[str, ObjectiveResult] = field(default_factory=dict)
    constraints: ConstraintValues = field(default_factory=lambda: NO_CONSTRAINTS)
    expressions: ExpressionValues = field(default_factory=lambda: NO_EXPRESSIONS)
    stages: tuple[StageResult, ...] = ()
    checks: Checks | None = None  # None where there is no plan
    payoff: tuple[PayoffRow, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)  # a method's own, such as D of `mplgp`
    gap: float | None = None  # relative, where the plan is not proven optimal
    conflict: Conflict | None = None
    runaway: Mapping[str, float] = field(default_factory=dict)  # a direction that improves without end
    given: bool = False  # the plan came from outside (`evaluate`)
    violations: Mapping[str, float] = field(default_factory=dict)  # what a given plan breaks, by how much
    better: Solution | None = None  # a plan that dominates this one
    nearest: Solution | None = None  # where the goals are out of reach, the plan that comes closest
    against: Solution | None = None  # a given plan that this one is compared with
    plan_changes: Mapping[str, tuple[float | Trapezoid, float | Trapezoid]] | None = None  # (was, now)
    steps: Steps | None = None  # the working, where it was asked for
    notes: tuple[str, ...] = ()  # how to read the result; nothing is wrong

    @property
    def has_plan(self) -> bool:
        return self.checks is not None

    def table(self, section: str) -> IndexedTable | None:
        return plan_table(self, section)

    def body(self) -> dict[str, Any]:
        body: dict[str, Any] = {
            "method": self.method,
            "solver": self.solver,
            "satisfaction": self.satisfaction,
            "variables": self.variables.to_dict(),
            "objectives": {name: objective.to_dict() for name, objective in self.objectives.items()},
            "constraints": self.constraints.to_dict(),
            "stages": [{"name": name, "value": finite(value)} for name, value in self.stages],
            "checks": self.checks._asdict() if self.checks else {},
            "details": self._details(),
        }
        if self.status is Status.LIMIT or self.gap is not None:
            body["gap"] = finite(self.gap)
        if self.expressions:
            body["expressions"] = self.expressions.to_dict()
        if self.conflict:
            body["conflict"] = list(self.conflict.members)
        if self.given:
            body["violations"] = dict(self.violations)
        if self.better:
            body["better"] = self.better.to_dict()
        if self.steps:
            body |= self.steps.to_dict()
            for stage, plan in zip(body["stages"], self.steps.stages, strict=True):
                stage |= plan.to_dict()
        if self.nearest:
            body["nearest"] = self.nearest.to_dict()
        if self.against:
            body["against"] = self.against.to_dict()
        if self.plan_changes is not None:
            body["plan_changes"] = {
                name: [list(value) if isinstance(value, tuple) else value for value in change]
                for name, change in self.plan_changes.items()
            }
        return body

    def _details(self) -> dict[str, Any]:
        present = {
            "reason": self.reason,
            "payoff": [row.to_dict() for row in self.payoff],
            "runaway": dict(self.runaway),
            "notes": list(self.notes),
        }
        details: dict[str, Any] = {**self.figures, **{key: value for key, value in present.items() if value}}
        if self.conflict:
            details["conflict_minimal"] = self.conflict.minimal
            details["conflict_lines"] = {name: at and at.line for name, at in self.conflict.members.items()}
            details["stretch"] = dict(self.conflict.stretch)
        return details
