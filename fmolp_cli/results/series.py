"""Results made of many solves: sweeps, scenarios, comparisons of methods and fronts.

An infeasible or unbounded solve is a row. The whole has status `limit` or `error` if any row has,
and the status of the problem itself where that leaves nothing to show.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fmolp_cli.results.plan import Sense, VariableValues
from fmolp_cli.results.result import Result, finite
from fmolp_cli.results.solution import Checks, Solution


class SweepPoint(NamedTuple):
    at: tuple[float, ...]
    solution: Solution  # without variables and constraints unless the sweep keeps `plans`
    plan_changed: bool  # against the point before it along the last parameter


@dataclass(frozen=True, kw_only=True, repr=False)
class Sweep(Result):
    method: str
    solver: str
    parameters: tuple[str, ...]
    units: tuple[str, ...]  # for each parameter, `%` or nothing
    points: tuple[SweepPoint, ...]  # the last parameter varies fastest
    plans: bool
    breakpoints: tuple[float, ...] | None = None  # None where they cannot be exact

    def body(self) -> dict[str, Any]:
        hidden = {"format", "name", *(() if self.plans else ("variables", "constraints"))}
        distinct = {
            id(point.solution): point.solution for point in self.points
        }  # unfinished points share one
        fields = {
            identity: {key: value for key, value in solution.to_dict().items() if key not in hidden}
            for identity, solution in distinct.items()
        }
        points = [
            {"at": list(at), **fields[id(solution)], "plan_changed": plan_changed}
            for at, solution, plan_changed in self.points
        ]
        return {
            "method": self.method,
            "solver": self.solver,
            "parameters": list(self.parameters),
            "units": list(self.units),
            "points": points,
            "breakpoints": None if self.breakpoints is None else list(self.breakpoints),
        }


class Scenario(NamedTuple):
    solution: Solution
    changes: tuple[str, ...]  # what the scenario does to the problem, in words
    base_plan: Checks | None  # the base plan in this scenario; None if there is none


@dataclass(frozen=True, kw_only=True, repr=False)
class Scenarios(Result):
    base: Solution
    scenarios: Mapping[str, Scenario]

    def body(self) -> dict[str, Any]:
        scenarios = {
            name: {**solution.to_dict(), "changes": list(changes), "base_plan": checks and checks._asdict()}
            for name, (solution, changes, checks) in self.scenarios.items()
        }
        return {"base": self.base.to_dict(), "scenarios": scenarios}


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Result):
    methods: Mapping[str, Solution]
    chosen: str  # the method that `solve` uses

    def body(self) -> dict[str, Any]:
        methods = {name: solution.to_dict() for name, solution in self.methods.items()}
        return {"chosen": self.chosen, "methods": methods}


class FrontPoint(NamedTuple):
    values: tuple[float, ...]
    variables: VariableValues | None  # only with `plans`


@dataclass(frozen=True, kw_only=True, repr=False)
class Front(Result):
    objectives: Mapping[str, Sense]
    points: tuple[FrontPoint, ...] = ()  # ascending by the first objective
    exact: bool = False  # the points are the whole front, or all its vertices
    connected: bool = False  # the lines between neighbouring points belong to the front too
    solution: Solution | None = None  # where the file's own method lands

    def body(self) -> dict[str, Any]:
        points = [
            {"values": [finite(value) for value in values], **({"variables": plan.to_dict()} if plan else {})}
            for values, plan in self.points
        ]
        return {
            "objectives": list(self.objectives),
            "exact": self.exact,
            "connected": self.connected,
            "points": points,
            "solution": self.solution and self.solution.to_dict(),
        }
