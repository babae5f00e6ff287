"""An MPS, LP, VLP or PuLP model as the start of a problem."""

from itertools import zip_longest
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.errors import Diagnostic, Diagnostics, Position, quoted, suggestion
from fmolp_cli.base.members import SCALAR
from fmolp_cli.base.names import Family, Names, wildcard
from fmolp_cli.files.linear_model import LinearModel, ObjectivePriority
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.nodes import tree_of
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import VariableFamily
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tree import Tree
from fmolp_cli.problem.building.constraints import fill_goal_keys
from fmolp_cli.problem.building.goal_keys import Style
from fmolp_cli.problem.constraints import Constraints, Group, default_rows
from fmolp_cli.problem.file.schema import ModelSpec
from fmolp_cli.problem.objective import Amount, Objective
from fmolp_cli.problem.variables import Kind, Variables, default_variables
from fmolp_cli.results.plan import Sense


class ImportedObjective(NamedTuple):
    sense: Sense
    tree: Tree
    priority: ObjectivePriority | None

    def applied(self, objective: Objective) -> Objective:
        """Give `objective` what the model states. The keys of a problem file are set afterwards, and win."""
        objective = objective._replace(sense=self.sense)
        if not self.priority:
            return objective
        priority, weight, absolute, relative = self.priority
        give_up = (Amount(absolute), Amount(relative, is_share=True))
        return objective._replace(
            priority=(float(priority),) * 2,
            weight=(weight, weight),
            give_up=tuple(amount for amount in give_up if amount.value),
        )


def pass_on_warnings(model: LinearModel, spec: ModelSpec, scope: Scope) -> None:
    """Name the model's file in each, since a bare line number would be taken for the problem file's."""
    doubt = [model.sense_warning] if model.sense_warning and not spec.sense else []
    for message, at in (*doubt, *model.warnings):
        place = at._replace(file=PurePath(at.file).name, column=None) if at else None
        scope.warn(str(Diagnostic(message, place)), None)


def imported_variables(model: LinearModel, spec: ModelSpec, scope: Scope) -> Variables:
    """Return the model's variables, and declare them in `scope`."""
    for name in filter(scope.__contains__, model.column_names):
        raise spec.start.wrong(f"the model has a variable `{name}`: give the set or data another name")
    scope.symbols |= {name: VariableFamily(SCALAR, number) for number, name in enumerate(model.column_names)}
    table, semi = default_variables(len(model.column_names)), model.semicontinuous
    table["min"], table["max"] = model.lower, model.upper
    table["kind"][model.integer] = Kind.INTEGER
    table["kind"][model.integer & (model.lower >= 0) & (model.upper <= 1)] = Kind.BINARY
    table["kind"][semi] = np.where(model.integer[semi], Kind.SEMIINTEGER, Kind.SEMICONTINUOUS)
    return Variables(
        Names(map(Family, model.column_names)), table, dict.fromkeys(model.column_names, _file(spec))
    )


def imported_objectives(model: LinearModel, spec: ModelSpec) -> dict[SourceText, ImportedObjective]:
    if spec.objective and len(model.objectives) != 1:
        names = quoted(objective.name for objective in model.objectives)
        raise spec.objective.wrong(f"this model's objectives are named {names}: delete `objective`")
    turned, objectives = _is_turned(model, spec.sense), {}
    for (name, maximize, costs, constant), priority in zip_longest(model.objectives, model.priorities):
        used = np.flatnonzero(costs)
        expression = Linear(Terms(np.zeros_like(used), used, costs[used, None]), np.array([[constant]]))
        sense: Sense = "maximize" if maximize != turned else "minimize"
        title = spec.objective or spec.start.reworded(name)
        objectives[title] = ImportedObjective(sense, tree_of(expression), priority)
    return objectives


def _is_turned(model: LinearModel, sense: SourceText | None) -> bool:
    """Tell whether `model.sense` turns a file that is minimised only for want of a sense."""
    if not sense:
        return False
    maximize = sense.startswith("max")
    if model.states_sense and any(objective.maximize != maximize for objective in model.objectives):
        raise sense.wrong("the model states another sense itself: delete `sense`, or change the model")
    return maximize and not model.states_sense


def imported_constraints(model: LinearModel, spec: ModelSpec, default: Style, scope: Scope) -> Constraints:
    rows, faults = default_rows(len(model.row_names)), Diagnostics()
    rows["low"], rows["high"] = model.row_lower[:, None], model.row_upper[:, None]
    rows["has_end"] = np.isfinite([model.row_lower, model.row_upper]).T
    rows["equality"] = model.row_lower == model.row_upper
    for row, column, value in model.indicators:
        rows["switch"][row], rows["switch_value"][row] = column, value
    names = Names(map(Family, model.row_names))
    exact = [names.find(pattern) for pattern in spec.flexible]
    # Of several patterns the last wins, and an exact name wins over all.
    for group, pattern in enumerate(spec.flexible, 1):
        matched = np.array([bool(found) for found in map(wildcard(pattern), model.row_names)], dtype=bool)
        if not matched.any():
            faults.add(
                f"no row matches `{pattern}`: {suggestion(pattern, model.row_names)}", pattern.position
            )
        rows["group"][matched & ~rows["equality"]] = group
    for group, row in enumerate(exact, 1):
        if row >= 0:
            rows["group"][row] = group
    groups = [Group("", _file(spec), *default)]
    for group, (pattern, keys) in enumerate(spec.flexible.items(), 1):
        with faults.collecting():
            style, members = default.under(keys, scope), np.flatnonzero(rows["group"] == group)
            chosen = rows[members]
            fill_goal_keys(chosen, keys, style, scope, IndexContext(members, {}), faults)
            if not (keys.tolerance or chosen["has_tolerance"].any()):
                raise keys.incomplete(pattern, f"`{pattern}` needs a `tolerance` to be flexible: add one")
            rows[members] = chosen
            groups.append(Group(str(pattern), pattern.position, *style))
    faults.raise_any()
    matrix = model.matrix
    return Constraints(names, groups, rows, Terms(matrix.row, matrix.column, matrix.value[:, None]))


def _file(spec: ModelSpec) -> Position:
    return Position(str(spec.file))
