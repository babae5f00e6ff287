"""Expanding all declarations. Only those that read something that has changed are computed again."""

from collections.abc import Iterable, Mapping
from functools import partial

import numpy as np

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.labels import Label, Labels
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.readings import BY_RANK, Reading
from fmolp_cli.fuzzy.shapes import LINEAR
from fmolp_cli.language.contexts import ONCE
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.scope import FIRST_HELPER, Definition, ObjectiveName
from fmolp_cli.language.text import Block, SourceText
from fmolp_cli.problem.building import imported
from fmolp_cli.problem.building.constraints import build_constraint
from fmolp_cli.problem.building.data import data_of, has_options
from fmolp_cli.problem.building.expressions import build_expressions, expression_of
from fmolp_cli.problem.building.file_access import FileAccess
from fmolp_cli.problem.building.goal_keys import Style, read_shape, read_way
from fmolp_cli.problem.building.objective_limits import with_objective_limits
from fmolp_cli.problem.building.objectives import build_objectives, objective_expression
from fmolp_cli.problem.building.sets import needs_data, set_of
from fmolp_cli.problem.building.unreached import warn_of_unreached_combinations
from fmolp_cli.problem.building.variables import build_variables
from fmolp_cli.problem.constraints import Constraints
from fmolp_cli.problem.file.goal_schema import ObjectiveSpec
from fmolp_cli.problem.file.schema import ProblemSpec
from fmolp_cli.problem.objective import Objective
from fmolp_cli.problem.problem import FilesRead, MethodChoice, Problem, Source
from fmolp_cli.problem.variables import Variables, default_variables

_LABEL_KEYS = ("label", "unit", "description")


def expand(source: Source, faults: Diagnostics) -> Problem:
    """Return the problem, as yet without its name and method. What has a fault is left out."""
    expansion = _Expansion(source, faults)
    spec, scope = source.spec, expansion.scope
    expansion.sets_and_data()
    style = expansion.style()
    variables = expansion.variables()
    stated = expansion.define_expressions()
    expressions = build_expressions(spec.expressions, scope, faults)
    objectives = expansion.objectives(stated, style, variables.names)
    constraints = expansion.constraints(stated, style)
    read = expansion.close_files()
    _refuse_names_of_members(spec.variables, variables.names, faults)
    _refuse_names_of_members(spec.constraints, constraints.names, faults)
    problem = Problem(
        name="",
        description=str(spec.description or ""),
        labels=_labels(spec),
        source=source._replace(scope=scope, read=read),
        variables=variables,
        tree_variables=variables.names,
        helpers=tuple(helpers for _, helpers in sorted(scope.total.helpers.items())),
        expressions=expressions,
        objectives=tuple(objectives),
        constraints=constraints,
        reading=expansion.default_reading(),
        method=MethodChoice(None, {}),
    )
    faults.found += scope.faults
    problem = _with_numbered_helpers(problem)
    if not (faults.found or faults.failed):
        warn_of_unreached_combinations(problem)
    return with_objective_limits(problem)


class _Expansion:
    def __init__(self, source: Source, faults: Diagnostics) -> None:
        self.source, self.spec, self.faults = source, source.spec, faults
        self.scope = source.scope.restarted()
        self.files = FileAccess(source.folder, self.scope.spreads, self.scope.words)
        self.given: dict[SourceText, imported.ImportedObjective] = {}

    def sets_and_data(self) -> None:
        spec, scope, files = self.spec, self.scope, self.files
        for name, members in spec.sets.items():
            with self.faults.collecting():
                scope.define(name, partial(set_of, name, members, files))
        for name, node in spec.data.items():
            with self.faults.collecting():
                scope.define(
                    name, partial(data_of, name, node, self.source.data_changes.get(name, ()), files)
                )
        # Sets come first where they can, so that the keys of tables are matched with their members.
        plain = [name for name, members in spec.sets.items() if not needs_data(members)]
        ranges = [name for name, members in spec.sets.items() if not members.loops]
        for name in (*plain, *ranges, *spec.data, *spec.sets):
            scope.resolve(name)

    def close_files(self) -> FilesRead:
        read = self.files.close(self.source.read, self.scope.looped_over)
        for warning, file in read.warnings:
            self.scope.warn(warning, file.position)
        return read

    def style(self) -> Style:
        if self.spec.membership:
            with self.faults.collecting():
                return Style(
                    self.scope.ranking, read_shape(self.spec.membership, self.scope, self.scope.ranking)
                )
        return Style(self.scope.ranking, LINEAR)

    def default_reading(self) -> Reading:
        with self.faults.collecting():
            if way := read_way(self.spec, self.scope, ONCE):
                return Reading(way[0], float(way[1][0]))
        return BY_RANK

    def variables(self) -> Variables:
        variables = Variables(Names(()), default_variables(0), {})
        if (model := self.source.imported) and self.spec.model:
            imported.pass_on_warnings(model, self.spec.model, self.scope)
            with self.faults.collecting():
                variables = imported.imported_variables(model, self.spec.model, self.scope)
                self.given = imported.imported_objectives(model, self.spec.model)
        return build_variables(self.spec.variables, variables, self.scope, self.faults)

    def define_expressions(self) -> Mapping[SourceText, ObjectiveSpec]:
        """Define the named expressions and the objectives, and return the objectives' keys."""
        for name, expression in self.spec.expressions.items():
            with self.faults.collecting():
                self.scope.define(name, partial(expression_of, name, expression))
        stated = {name: (name, ObjectiveSpec.at(name)) for name in self.given}
        stated |= {name: (name, keys) for name, keys in self.spec.objectives.items()}
        for name, keys in stated.values():
            tree = self.given[name].tree if name in self.given else None
            definition = Definition(name, partial(objective_expression, name, keys, tree))
            self.scope.definitions[ObjectiveName(str(name))] = definition
        return dict(stated.values())

    def objectives(
        self, stated: Mapping[SourceText, ObjectiveSpec], style: Style, variables: Names
    ) -> list[Objective]:
        objectives: list[Objective] = []
        for name, keys in stated.items():
            self.scope.declaration = str(name)
            with self.faults.collecting():
                build = partial(
                    build_objectives, name, keys, self.given.get(name), style, variables, self.scope
                )
                objectives += self.scope.remembered(("objective", name, style), build)
        return objectives

    def constraints(self, objectives: Iterable[SourceText], style: Style) -> Constraints:
        model, spec, scope, parts = self.source.imported, self.spec, self.scope, []
        rows = set(model.row_names if model else ())
        if model and spec.model:
            with self.faults.collecting():
                build = partial(imported.imported_constraints, model, spec.model, style, scope)
                parts.append(scope.remembered(("model", style), build))
        for name in objectives:
            if name in rows and (name not in self.given or (spec.model and spec.model.objective)):
                self.faults.add(
                    f"the model has a row `{name}`: give this objective another name", name.position
                )
        for name, constraint in spec.constraints.items():
            if name in rows or ObjectiveName(name) in scope:
                advice = "objectives and constraints share their names, so rename one"
                self.faults.add(f"`{name}` is taken: {advice}", name.position)
            scope.declaration = str(name)
            with self.faults.collecting():
                build = partial(build_constraint, name, constraint, style, scope)
                parts.append(scope.remembered(("constraint", name, style), build))
        return Constraints.joined(parts)


def _with_numbered_helpers(problem: Problem) -> Problem:
    """Let the helpers' numbers follow the variables' without a gap."""
    if not problem.helpers:
        return problem
    count = len(problem.variables.table)
    firsts = np.array([helpers.first for helpers in problem.helpers])
    shifts = count + np.cumsum([0, *(helpers.size for helpers in problem.helpers[:-1])]) - firsts

    def renumbered(terms: Terms) -> Terms:
        shift = shifts[np.searchsorted(firsts, terms.variable, side="right") - 1]
        return terms._replace(variable=terms.variable + np.where(terms.variable >= FIRST_HELPER, shift, 0))

    return problem.renumbered(renumbered, count)


def _refuse_names_of_members(declared: Iterable[SourceText], names: Names, faults: Diagnostics) -> None:
    """Results could not tell a declared `x[a]` from that member of `x`."""
    for name in declared:
        if "[" in name and names.member(name) >= 0:
            faults.add(f"`{name}` is the name of an indexed member too: rename it", name.position)


def _labels(spec: ProblemSpec) -> Labels:
    texts = {
        (section, str(name)): [keys.stated(key) for key in _LABEL_KEYS]
        for section in ("variables", "expressions", "objectives", "constraints")
        for name, keys in getattr(spec, section).items()
        if keys.written
    }
    for name, node in spec.data.items():
        if isinstance(node, Block) and has_options(node):
            texts["data", str(name)] = [node.get(name.reworded(key)) for key in _LABEL_KEYS]
    return {name: Label(*(str(text or "") for text in own)) for name, own in texts.items() if any(own)}
