"""A declared objective to an `Objective` for each pass of its loops."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostics, InvalidInput
from fmolp_cli.base.names import Family, Names
from fmolp_cli.fuzzy.shapes.piecewise import Piecewise
from fmolp_cli.language import nodes
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.reading import linear_of, read_loops, read_tree
from fmolp_cli.language.scope import ObjectiveName, Scope
from fmolp_cli.language.symbols import NamedExpression
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tree import Ratio, Tree
from fmolp_cli.problem.building.goal_keys import Style, contradiction, read_switches, stated_way
from fmolp_cli.problem.building.imported import ImportedObjective
from fmolp_cli.problem.building.objective_keys import with_stated
from fmolp_cli.problem.file.goal_schema import MembershipSpec, ObjectiveSpec
from fmolp_cli.problem.keys import keys_of
from fmolp_cli.problem.objective import Amount, Objective, Share
from fmolp_cli.results.plan import Sense

SENSES: dict[str, Sense] = {
    "maximize": "maximize",
    "maximise": "maximize",
    "minimize": "minimize",
    "minimise": "minimize",
    "target": "target",
}


def objective_expression(
    name: SourceText, spec: ObjectiveSpec, imported: Tree | None, scope: Scope
) -> NamedExpression:
    """Bind the objective's expression, which others may use by its name."""
    return scope.remembered(("objective's tree", name), partial(_bound, name, spec, imported, scope))


def _bound(name: SourceText, spec: ObjectiveSpec, imported: Tree | None, scope: Scope) -> NamedExpression:
    stated = [key for key in spec.written if key in SENSES or (imported and key == "for")]
    if imported and stated:
        raise spec.written[stated[0]].wrong(
            f"the imported model gives `{name}`: delete this, or use another name"
        )
    if not imported and (len(stated) != 1 or getattr(spec, stated[0]) is None):
        advice = "keep one" if stated else "add one, unless `model` has an objective of this name"
        raise spec.incomplete(
            name, f"`{name}` needs exactly one of `maximize`, `minimize` and `target`: {advice}"
        )
    context = read_loops(spec.loops, scope)
    tree = imported or read_tree(getattr(spec, stated[0]), scope, context)
    return NamedExpression(str(name), context.members(), tree)


def build_objectives(
    name: SourceText,
    spec: ObjectiveSpec,
    imported: ImportedObjective | None,
    default: Style,
    variables: Names,
    scope: Scope,
) -> list[Objective]:
    context, faults, style = read_loops(spec.loops, scope), Diagnostics(), default
    scope.spend(context.size * len(variables) * bool(spec.loops), name)  # each has a cost for every variable
    with faults.collecting():
        style = default.under(spec, scope)
    word = next((key for key in spec.written if key in SENSES), "minimize")
    blank = Objective(str(name), name.position, SENSES[word], *style, family=str(name))
    blank = imported.applied(blank) if imported else blank
    objectives = [blank._replace(name=label) for label in Family(str(name), context.members()).labels()]
    with faults.collecting():
        objectives = _with_expressions(objectives, name, getattr(spec, word) or name, style, scope)
    with faults.collecting():
        objectives = _with_switches(objectives, spec, context, variables, scope)
    with faults.collecting():
        stated_way(spec)
    for key in keys_of("objectives"):
        with faults.collecting():
            objectives = with_stated(objectives, key, spec, scope, context)
    if spec.tolerance and (worst := spec.stated("worst")):
        faults.add("`worst` and `tolerance` say the same thing: keep one", worst.position)
    faults.raise_any()
    if spec.refused_a_value or (spec.damaged and blank.sense == "target"):
        raise InvalidInput
    if not isinstance(style.shape, Piecewise):
        return objectives
    points = spec.membership or MembershipSpec.at(name)
    return [
        _fit_piecewise(one, points, style.shape) if spec.membership or not one.states_goal else one
        for one in objectives
    ]


def _with_expressions(
    objectives: Sequence[Objective], name: SourceText, text: SourceText, style: Style, scope: Scope
) -> list[Objective]:
    symbol = scope.symbol(ObjectiveName(str(name)))
    assert isinstance(symbol, NamedExpression) and not isinstance(symbol.value, Ratio)
    tree = symbol.value
    value = linear_of(tree, text, scope, style.ranking)
    if tree.size == 1:
        members = [(value, tree)]
    else:
        value = value._replace(terms=value.terms.sorted_by_row())
        members = [(value.take(one), tree.take(one)) for one in np.arange(tree.size)[:, None]]
    return [
        objective._replace(expression=expression, tree=own, shares=tuple(_shares(own, np.ones(1))))
        for objective, (expression, own) in zip(objectives, members, strict=True)
    ]


def _shares(tree: Tree, factors: Floats) -> Iterator[Share]:
    """Yield the named expressions that are added up in a tree, whose passes count by `factors`."""
    match tree:
        case nodes.Named():
            yield Share(tree.expression.name, tree.entries, factors)
        case nodes.Addition():
            for sign, term in tree.terms:
                yield from _shares(term, sign * factors)
        case nodes.Sum() if isinstance(tree.items.tree, nodes.Named | nodes.Addition):
            yield from _shares(tree.items.tree, factors[tree.items.outer])


def _with_switches(
    objectives: list[Objective], spec: ObjectiveSpec, context: IndexContext, variables: Names, scope: Scope
) -> list[Objective]:
    if not spec.when:
        return objectives
    if not spec.loops:
        return [objectives[0]._replace(when=spec.when)]
    switches, value = read_switches(spec.when, scope, context)
    if not value:
        raise spec.when.wrong("a goal is switched on by a 1: delete `not`, and name a binary that is 1 then")
    pairs = zip(objectives, switches.tolist(), strict=True)
    return [objective._replace(when=spec.when.reworded(variables[switch])) for objective, switch in pairs]


def _fit_piecewise(objective: Objective, spec: MembershipSpec, shape: Piecewise) -> Objective:
    best, worst = shape.ends
    if objective.sense != "target" and objective.sign * (worst - best) < 0:
        trend = "rise" if objective.sense == "maximize" else "fall"
        raise spec.start.wrong(
            f"to {objective.sense}, the degree must {trend} as the value grows: turn the points round"
        )
    checks = [("aspiration", aspiration, best) for aspiration in objective.aspirations]
    checks += [("tolerance", amount.of(best), abs(worst - best)) for amount in objective.tolerance or ()]
    checks += [("worst value", objective.worst, worst)] if isinstance(objective.worst, float) else []
    for check in checks:
        if error := contradiction(spec, *check):
            raise error
    return objective._replace(aspirations=(best,), tolerance=(Amount(abs(worst - best)),) * 2, worst=None)
