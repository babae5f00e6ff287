"""Holds the working of a solve, as a paper would show it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from fmolp_cli.fuzzy.numbers import Trapezoid
from fmolp_cli.results.plan import Sense, VariableValues
from fmolp_cli.results.result import finite, interval

Ends = tuple[float, float]


class CrispObjective(NamedTuple):
    name: str
    sense: Sense
    terms: Mapping[str, float]
    constant: float


class CrispRow(NamedTuple):
    name: str
    terms: Mapping[str, float]
    limits: Ends
    tolerance: Ends  # below and above; 0 on a hard side


class CrispModel(NamedTuple):
    """The model after ranking. A fuzzy variable `x` is its points `x.1`, `x.2`, and so on."""

    objectives: tuple[CrispObjective, ...]
    rows: tuple[CrispRow, ...]
    bounds: Mapping[str, Ends]
    integers: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "objectives": [objective._asdict() for objective in self.objectives],
            "rows": [
                {**row._asdict(), "limits": interval(row.limits), "tolerance": interval(row.tolerance)}
                for row in self.rows
            ],
            "bounds": {name: interval(ends) for name, ends in self.bounds.items()},
            "integers": list(self.integers),
        }


class StagePlan(NamedTuple):
    variables: VariableValues
    objectives: Mapping[str, float]
    unique: bool | None  # no other plan is optimal at this stage; None where that was not proven

    def to_dict(self) -> dict[str, Any]:
        objectives = {name: finite(value) for name, value in self.objectives.items()}
        return {"variables": self.variables.to_dict(), "objectives": objectives, "unique": self.unique}


class Tableau(NamedTuple):
    """The optimal simplex tableau. It has a row for each member of `basis`."""

    columns: list[str]
    basis: list[str]
    rhs: list[float]  # the basic variables' values
    rows: list[list[float]]
    reduced_costs: Mapping[str, Trapezoid]  # z_j - c_j in fuzzy arithmetic; 0 for a basic column
    ranks: Mapping[str, float]  # z_j - c_j of the ranked costs

    def to_dict(self) -> dict[str, Any]:
        reduced_costs = {name: list(points) for name, points in self.reduced_costs.items()}
        return {**self._asdict(), "reduced_costs": reduced_costs}


class Steps(NamedTuple):
    crisp_model: CrispModel | None
    stages: tuple[StagePlan, ...]  # one for each of the solution's stages
    tableau: Tableau | None

    def to_dict(self) -> dict[str, Any]:
        """Return the fields that join those of the solution."""
        parts = {"crisp_model": self.crisp_model, "tableau": self.tableau}
        return {name: part.to_dict() for name, part in parts.items() if part}
