"""Expanding all declarations."""

from functools import partial
from typing import NamedTuple

from fmolp_cli.base.errors import Faults
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.problem.building import imported
from fmolp_cli.problem.building.constraints import build_constraint
from fmolp_cli.problem.building.goal_keys import Style, read_shape
from fmolp_cli.problem.building.objectives import build_objective
from fmolp_cli.problem.building.variables import build_variables
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.expressions.scope import Scope
from fmolp_cli.problem.file.goal_schema import ObjectiveSpec
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Source
from fmolp_cli.problem.variables import Variables, default_variables


class Expanded(NamedTuple):
    scope: Scope
    variables: Variables
    objectives: tuple[Objective, ...]
    constraints: Constraints


def expand(source: Source, faults: Faults) -> Expanded:
    """What has a fault is left out."""
    spec, scope, model = source.spec, source.scope.copy(), source.imported
    style = Style(scope.ranking, LINEAR)
    if spec.membership:
        with faults.collecting():
            style = Style(scope.ranking, read_shape(spec.membership, scope, scope.ranking))
    variables, given, parts, objectives = Variables(Names(()), default_variables(0), {}), {}, [], []
    if model and spec.model:
        with faults.collecting():
            variables = imported.imported_variables(model, spec.model, scope)
            given = imported.imported_objectives(model, spec.model)
            parts.append(
                scope.remembered(
                    "model", partial(imported.imported_constraints, model, spec.model, style, scope)
                )
            )
    variables = build_variables(spec.variables, variables, scope, faults)
    for name in {**given, **spec.objectives}:
        written, keys = next(
            ((n, k) for n, k in spec.objectives.items() if n == name), (name, ObjectiveSpec.at(name))
        )
        with faults.collecting():
            build = partial(build_objective, written, keys, given.get(name), style, scope)
            objectives.append(scope.remembered(("objective", name, style), build))
    taken = {*given, *spec.objectives, *(model.row_names if model else ())}
    for name in spec.objectives.keys() - given.keys():
        if model and name in model.row_names:
            faults.add(f"the model has a row `{name}`: give this objective another name", name.position)
    for name, constraint in spec.constraints.items():
        if name in taken:
            faults.add(
                f"`{name}` is taken: objectives and constraints share their names, so rename one",
                name.position,
            )
        with faults.collecting():
            build_rows = partial(build_constraint, name, constraint, style, scope)
            parts.append(scope.remembered(("constraint", name, style), build_rows))
    return Expanded(scope, variables, tuple(objectives), Constraints.joined(parts))
