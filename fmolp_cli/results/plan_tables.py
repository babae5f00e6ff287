"""A plan's values as indexed tables."""

from collections.abc import Mapping
from typing import Protocol

from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.plan import ConstraintValues, ObjectiveResult, VariableValues
from fmolp_cli.results.quantities import PLAN_FIELDS, PLAN_NUMBERS


class Plan(Protocol):
    @property
    def satisfaction(self) -> float | None: ...
    @property
    def checks(self) -> object: ...
    @property
    def variables(self) -> VariableValues: ...
    @property
    def objectives(self) -> Mapping[str, ObjectiveResult]: ...
    @property
    def constraints(self) -> ConstraintValues: ...


def plan_table(plan: Plan, section: str) -> IndexedTable | None:
    """Return one section of the plan's values, or None where there is no plan."""
    if plan.checks is None:
        return None
    match section:
        case "result":
            return IndexedTable.of_numbers({"satisfaction": plan.satisfaction})
        case "checks":
            return IndexedTable.of_numbers(
                {name: getattr(plan.checks, name) for name in PLAN_NUMBERS[section]}
            )
        case "variables":
            return IndexedTable(plan.variables.names, {"value": plan.variables.points})
        case "objectives":
            return IndexedTable.of_records(plan.objectives, PLAN_FIELDS[section])
        case "constraints":
            return IndexedTable.of_arrays(plan.constraints.names, plan.constraints, PLAN_FIELDS[section])
    return None
