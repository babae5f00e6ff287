"""An MPS, LP or VLP model as the start of a problem."""

from itertools import compress, islice

import numpy as np

from fmolp_cli.base.errors import Diagnostics, Position, suggestion
from fmolp_cli.base.members import SCALAR
from fmolp_cli.base.names import Family, Names, wildcard
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.models import model_format
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import VariableFamily
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.constraints import fill_goal_keys
from fmolp_cli.problem.building.goal_keys import Style
from fmolp_cli.problem.constraints import Constraints, Group, default_rows
from fmolp_cli.problem.file.schema import ModelSpec
from fmolp_cli.problem.variables import Kind, Variables, default_variables
from fmolp_cli.results.plan import Sense

_MOST_UNUSED = 3

GivenObjectives = dict[SourceText, tuple[Sense, Linear]]


def imported_variables(model: LinearModel, spec: ModelSpec, scope: Scope) -> Variables:
    """Declares them in `scope` too."""
    for name in filter(scope.__contains__, model.column_names):
        raise spec.start.wrong(f"the model has a variable `{name}`: give the set or data another name")
    scope.symbols |= {name: VariableFamily(SCALAR, number) for number, name in enumerate(model.column_names)}
    if spec.file and model_format(spec.file) == "lp":
        _warn_of_misspelt_bounds(model, spec.file, scope)
    table = default_variables(len(model.column_names))
    table["min"], table["max"] = model.lower, model.upper
    binary = (model.lower >= 0) & (model.upper <= 1)
    table["kind"] = np.where(model.integer, np.where(binary, Kind.BINARY, Kind.INTEGER), Kind.CONTINUOUS)
    return Variables(
        Names(map(Family, model.column_names)), table, dict.fromkeys(model.column_names, _file(spec))
    )


def _warn_of_misspelt_bounds(model: LinearModel, file: SourceText, scope: Scope) -> None:
    """In an LP file, a bound on an unknown name declares a variable."""
    used = model.in_a_row | np.any([objective.coefficients != 0 for objective in model.objectives], axis=0)
    for name in islice(compress(model.column_names, ~used), _MOST_UNUSED):
        advice = suggestion(name, compress(model.column_names, used), "delete it, or correct its name")
        scope.warn(f"the variable `{name}` is in no row and no objective: {advice}", file.position)


def imported_objectives(model: LinearModel, spec: ModelSpec) -> dict[SourceText, tuple[Sense, Linear]]:
    if spec.objective and len(model.objectives) != 1:
        raise spec.objective.wrong("this model's objectives are named z1, z2, ...: delete `objective`")
    objectives: dict[SourceText, tuple[Sense, Linear]] = {}
    for name, maximize, coefficients, constant in model.objectives:
        used = np.flatnonzero(coefficients)
        expression = Linear(
            Terms(np.zeros_like(used), used, coefficients[used, None]), np.array([[constant]])
        )
        objectives[spec.objective or spec.start.reworded(name)] = (
            "maximize" if maximize else "minimize",
            expression,
        )
    return objectives


def imported_constraints(model: LinearModel, spec: ModelSpec, default: Style, scope: Scope) -> Constraints:
    rows, faults = default_rows(len(model.row_names)), Diagnostics()
    rows["low"], rows["high"] = model.row_lower[:, None], model.row_upper[:, None]
    rows["has_end"] = np.isfinite([model.row_lower, model.row_upper]).T
    rows["equality"] = model.row_lower == model.row_upper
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
