"""Declared variables to arrays."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.base.names import Family, Names
from fmolp_cli.language.contexts import ONCE, IndexContext, index_of
from fmolp_cli.language.reading import read_amounts, read_loops, read_numbers
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import VariableFamily
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.file.schema import VariableSpec
from fmolp_cli.problem.keys import WIDTH, keys_of
from fmolp_cli.problem.variables import Kind, Variables, default_variables

_KINDS = {kind.word: kind for kind in Kind}


def build_variables(
    specs: Mapping[SourceText, VariableSpec], imported: Variables, scope: Scope, faults: Diagnostics
) -> Variables:
    """Declare them in `scope` too."""
    families, declared_at = list(imported.names.families), dict(imported.declared_at)
    with_options, count = [], len(imported.names)
    for name, spec in specs.items():
        with faults.collecting(), scope.declaring(name):
            context, members = scope.remembered(("variable", name), partial(_members, name, spec, scope))
            scope.symbols[name] = VariableFamily(
                members, count, _KINDS[spec.type or "continuous"] >= Kind.FUZZY
            )
            families.append(Family(str(name), members))
            declared_at[str(name)] = name.position
            if spec.written:
                with_options.append((spec, context, count))
            count += context.size
    table = default_variables(count)
    table[: len(imported.table)] = imported.table
    for spec, context, first in with_options:
        _fill(table[first : first + context.size], spec, context, scope, faults)
    return Variables(Names(families), table, declared_at)


def _members(name: SourceText, spec: VariableSpec, scope: Scope) -> tuple[IndexContext, Index]:
    if "`" in name:
        raise name.wrong("this cannot be a name: declare it without backticks, and use them in expressions")
    if spec.over and spec.loops:
        raise spec.loops.wrong("`over` and `for` both say what indexes the variable: keep one")
    context = read_loops(spec.loops, scope) if spec.loops else ONCE
    for source in spec.over or ():
        symbol = scope.look_up(Reference(0, source), source)
        table = index_of(symbol if isinstance(symbol, Domain) else symbol.members)
        scope.looped_over.add(str(source))
        if not table.domains:
            raise source.wrong(f"`{source}` has no members: name a set or a table")
        names = [f"index {len(context.bound) + number + 1}" for number in range(len(table.domains))]
        context = context.joined(names, table, partial(scope.spend, text=source))
    scope.names.spend(context.size, name.position)
    return context, context.members()


def _fill(
    table: NDArray[np.void], spec: VariableSpec, context: IndexContext, scope: Scope, faults: Diagnostics
) -> None:
    kind = table["kind"] = _KINDS[spec.type or "continuous"]
    with faults.collecting():
        bounds = Diagnostics()
        for key in keys_of("variables"):
            if text := spec.stated(key.name):
                with bounds.collecting():
                    table[key.name] = read_numbers(key.name, text, scope, context, rule=key.rule)
        bounds.raise_any()
        top = np.minimum(table["max"], 1) if kind is Kind.BINARY else table["max"]
        if (crossed := np.flatnonzero(table["min"] > top)).size:
            low, high = table["min"][crossed[0]], top[crossed[0]]
            fault = f"`min` is {low:g}{context.describe(crossed[0])}, above the `max` of {high:g}"
            raise (spec.stated("max") or spec.start).wrong(
                f"{fault}: lower `min`, which is 0 by default, or raise `max`"
            )
    if spec.max_spread:
        with faults.collecting():
            if kind < Kind.FUZZY:
                raise spec.max_spread.wrong(
                    "only a fuzzy variable has a spread: add `type: fuzzy`, or delete this"
                )
            table["max_spread"], table["spread_is_share"] = read_amounts(
                "max_spread", spec.max_spread, scope, context, rule=WIDTH
            )
