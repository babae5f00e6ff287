"""A plan's values as indexed tables."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from fmolp_cli.results.indexed_table import IndexedTable
from fmolp_cli.results.plan import ConstraintValues, ExpressionValues, ObjectiveResult, VariableValues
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
    @property
    def expressions(self) -> ExpressionValues: ...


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
            return _constraint_table(plan.constraints)
        case "expressions":
            return IndexedTable(plan.expressions.names, {"value": plan.expressions.value})
    return None


def _constraint_table(rows: ConstraintValues) -> IndexedTable:
    """Give the two sides as they were written, as the JSON does."""
    fields = {field: getattr(rows, field) for field in PLAN_FIELDS["constraints"]}
    fields["left"] = np.where(rows.mirrored, rows.right, rows.left)
    fields["right"] = np.where(rows.mirrored, rows.left, rows.right)
    return IndexedTable(rows.names, fields)
