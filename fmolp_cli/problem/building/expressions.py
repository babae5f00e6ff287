"""Declared expressions to trees, and to the terms from which their values are reported."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.names import Family, Names
from fmolp_cli.language import nodes
from fmolp_cli.language.binder import Binder
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.reading import linear_of, read_loops, read_syntax, reading
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import NamedExpression
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tree import Ratio
from fmolp_cli.problem.expressions import Expressions
from fmolp_cli.problem.file.schema import ExpressionSpec


def expression_of(name: SourceText, spec: ExpressionSpec, scope: Scope) -> NamedExpression:
    if not spec.value:
        raise spec.incomplete(name, f"`{name}` has no `value`: add one, as in `value: 3 x + 2 y`")
    return scope.remembered(("expression", name), partial(_bound, name, spec.value, spec.loops, scope))


def _bound(name: SourceText, text: SourceText, loops: SourceText | None, scope: Scope) -> NamedExpression:
    context = read_loops(loops, scope)
    scope.names.spend(context.size, name.position)
    with reading(text):
        value = Binder(text, scope).tree_or_ratio(read_syntax(text, scope), context)
    return NamedExpression(str(name), context.members(), value)


def build_expressions(
    specs: Mapping[SourceText, ExpressionSpec], scope: Scope, faults: Diagnostics
) -> Expressions:
    declared, values, denominators = [], [], []
    for name, spec in specs.items():
        if isinstance(symbol := scope.resolve(name), NamedExpression) and spec.value:
            scope.declaration = str(name)
            with faults.collecting():
                build = partial(_terms, symbol, spec.value, scope)
                value, denominator = scope.remembered(("expression's terms", name), build, (symbol,))
                declared.append(symbol)
                values.append(value)
                denominators.append(denominator)
    names = Names(Family(symbol.name, symbol.members) for symbol in declared)
    is_ratio = np.repeat([isinstance(symbol.value, Ratio) for symbol in declared], np.diff(names.starts))
    return Expressions(
        names, declared, Linear.stacked(values), Linear.stacked(denominators), is_ratio.astype(bool)
    )


def _terms(symbol: NamedExpression, text: SourceText, scope: Scope) -> tuple[Linear, Linear]:
    every = np.arange(len(symbol.members))
    trees = symbol.value if isinstance(symbol.value, Ratio) else (symbol.value,)
    value, *below = (
        linear_of(nodes.Named(symbol, tree, every), text, scope, allows_infinity=True) for tree in trees
    )
    return value, below[0] if below else Linear(Terms(), np.ones((len(every), 1)))
