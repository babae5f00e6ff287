"""Expanding all declarations."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.language.frames import ONCE
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building import imported
from fmolp_cli.problem.building.constraints import build_constraint
from fmolp_cli.problem.building.goal_keys import Style, read_feasibility, read_shape
from fmolp_cli.problem.building.objectives import build_objective
from fmolp_cli.problem.building.variables import build_variables
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.file.goal_schema import ObjectiveSpec
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import Source
from fmolp_cli.problem.variables import Variables, default_variables


class Expanded(NamedTuple):
    """The fields of a `Problem` that depend on its data."""

    source: Source  # which now remembers this expansion
    scope: Scope
    variables: Variables
    objectives: tuple[Objective, ...]
    constraints: Constraints
    feasibility: float | None


def expand(source: Source, faults: Diagnostics) -> Expanded:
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
    feasibility = None
    if spec.feasibility:
        with faults.collecting():
            feasibility = float(read_feasibility(spec.feasibility, spec.compare, scope, ONCE)[0])
    stated = {name: (name, ObjectiveSpec.at(name)) for name in given}
    stated |= {name: (name, keys) for name, keys in spec.objectives.items()}
    for name, keys in stated.values():
        with faults.collecting():
            build = partial(build_objective, name, keys, given.get(name), style, scope)
            objectives.append(scope.remembered(("objective", name, style), build))
    rows = set(model.row_names if model else ())
    for name, _ in stated.values():
        if name in rows and (name not in given or (spec.model and spec.model.objective)):
            faults.add(f"the model has a row `{name}`: give this objective another name", name.position)
    for name, constraint in spec.constraints.items():
        if name in stated or name in rows:
            faults.add(
                f"`{name}` is taken: objectives and constraints share their names, so rename one",
                name.position,
            )
        with faults.collecting():
            build_rows = partial(build_constraint, name, constraint, style, scope)
            parts.append(scope.remembered(("constraint", name, style), build_rows))
    constraints = Constraints.joined(parts)
    _refuse_names_of_members(spec.variables, variables.names, faults)
    _refuse_names_of_members(spec.constraints, constraints.names, faults)
    source = source._replace(scope=source.scope.remembering(scope))
    return Expanded(source, scope, variables, tuple(objectives), constraints, feasibility)


def _refuse_names_of_members(declared: Iterable[SourceText], names: Names, faults: Diagnostics) -> None:
    """Results could not tell a declared `x[a]` from that member of `x`."""
    for name in declared:
        if "[" in name and names.member(name) >= 0:
            faults.add(f"`{name}` is the name of an indexed member too: rename it", name.position)
