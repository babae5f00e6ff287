"""Expanding `for` and `if` to the passes of an index context."""

from functools import partial

import numpy as np

from fmolp_cli.base.members import Domain
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, index_of
from fmolp_cli.language.syntax import Clauses, Loop


def expand(binding: Binding, clauses: Clauses, outer: IndexContext) -> IndexContext:
    context = outer.restarted()
    for clause in clauses:
        if isinstance(clause, Loop):
            context = _loop(binding, clause, context)
        else:
            context = context.passes(np.flatnonzero(binding.holds(clause, context)))
    return context


def _loop(binding: Binding, loop: Loop, context: IndexContext) -> IndexContext:
    text, scope, source = binding.text, binding.scope, loop.source
    symbol = scope.look_up(source, text)
    table = index_of(symbol if isinstance(symbol, Domain) else symbol.members)
    scope.looped_over.add(source.name)
    names = [name.name for name in loop.names]
    if len(names) != len(table.domains):
        count = len(table.domains)
        advice = f"give the loop {count} names" if count else "loop over a set or a table"
        raise text.wrong(f"`{source.name}` has {count} indices, not {len(names)}: {advice}", source.at)
    for number, (at, name, _) in enumerate(loop.names):
        rebound = name in context.bound and isinstance(symbol, Domain)
        if rebound or name in scope or name in names[:number]:
            raise text.wrong(f"`{name}` has a meaning here already: choose another loop name", at)
    return context.joined(names, table, partial(scope.spend, text=text))
