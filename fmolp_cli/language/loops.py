"""Expanding `for` and `if` to the passes of an index context."""

from functools import partial

import numpy as np

from fmolp_cli.base.arrays import Floats, runs
from fmolp_cli.base.members import Domain
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, Members, index_of
from fmolp_cli.language.syntax import Call, Clauses, Loop

_LARGEST_END = 1e15  # beyond it, a float cannot tell neighbouring whole numbers apart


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
    if isinstance(source, Call):
        return _over_range(binding, loop, source, context)
    symbol = scope.look_up(source, text)
    table = index_of(symbol if isinstance(symbol, Domain) else symbol.members)
    scope.looped_over.add(source.name)
    names = [name.name for name in loop.names]
    if len(names) != (count := len(table.domains)):
        advice = (
            "give the loop a name for each" if count else f"loop over a set, a table or `1..{source.name}`"
        )
        raise text.wrong(f"{wrong_indices(source.name, count, len(names))}: {advice}", source.at)
    _refuse_taken_names(binding, loop, context, may_match=not isinstance(symbol, Domain))
    return context.joined(names, table, partial(scope.spend, text=text))


def wrong_indices(name: str, count: int, given: int) -> str:
    return f"`{name}` has {count} {'index' if count == 1 else 'indices'}, not {given}"


def _refuse_taken_names(binding: Binding, loop: Loop, context: IndexContext, *, may_match: bool) -> None:
    """A name that is bound already may stand in a loop over a table, whose entries it then chooses."""
    names = [name.name for name in loop.names]
    for number, (at, name, _) in enumerate(loop.names):
        if (name in context.bound and not may_match) or name in binding.scope or name in names[:number]:
            raise binding.text.wrong(f"`{name}` has a meaning here already: choose another loop name", at)


def range_ends(binding: Binding, node: Call, context: IndexContext) -> list[Floats]:
    """Return the first and the last number of a range, for each pass."""
    ends = [binding.ranked(end, context) for end in node.arguments]
    for end, written in zip(ends, node.arguments, strict=True):
        wrong = (end != np.round(end)) | (np.abs(end) > _LARGEST_END)
        binding.refuse(wrong, context, written.at, "this end of a range is no whole number", "round it")
    return ends


def _over_range(binding: Binding, loop: Loop, source: Call, context: IndexContext) -> IndexContext:
    """The ends may differ from pass to pass. A range that ends below its start is empty."""
    if len(loop.names) > 1:
        raise binding.text.wrong("a range has one index: give the loop one name", source.at)
    _refuse_taken_names(binding, loop, context, may_match=False)
    first, last = range_ends(binding, source, context)
    lengths, name = np.maximum(last - first + 1, 0), loop.names[0].name
    binding.scope.spend(int(lengths.sum()), binding.text)
    passes, values = runs(first.astype(np.intp), lengths.astype(np.intp))
    numbers, places = np.unique(values, return_inverse=True)
    binding.scope.members.spend(len(numbers), binding.text.position)
    domain = Domain(name, list(map(str, numbers.tolist())))
    domain.is_range = True
    inner = context.passes(passes)
    return inner._replace(bound={**inner.bound, name: Members(domain, places)})
