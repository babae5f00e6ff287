"""Expressions that stand for members: loop names, quoted members, text data, steps and set functions."""

import re

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.errors import suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.language import syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, Members
from fmolp_cli.language.functions import SET_FUNCTIONS
from fmolp_cli.language.lookups import missing_entries, unread_entries
from fmolp_cli.language.steps import sequence_of, stepped, stepped_along
from fmolp_cli.language.symbols import Data, Indexed
from fmolp_cli.language.syntax import Expression, Reference

_DATE = re.compile(r"(\d{4}-\d\d-\d\d)\s*[,\]]")  # no one means this as a subtraction


def entries(binding: Binding, node: Reference, table: Indexed, context: IndexContext) -> Ints:
    """Return the entry that each pass reads. A table's default is the one after its last."""
    domains = table.members.domains
    if len(node.subscripts) != len(domains):
        form = f"{node.name}[{', '.join(domain.name for domain in domains)}]" if domains else node.name
        fault = f"`{node.name}` takes {len(domains)} subscript{'s' * (len(domains) != 1)}"
        raise binding.text.wrong(f"{fault}, not {len(node.subscripts)}: write it like `{form}`", node.at)
    if not domains:
        return np.zeros(context.size, dtype=np.intp)
    pairs = zip(node.subscripts, domains, strict=True)
    subscripts = [subscript(binding, part, context, domain) for part, domain in pairs]
    found = table.members.find([part.places_in(d) for part, d in zip(subscripts, domains, strict=True)])
    missing = np.flatnonzero(found < 0)
    if not len(missing):
        return found
    if not isinstance(table, Data) or table.default is None:
        raise binding.text.wrong(missing_entries(node.name, table, subscripts, missing), node.at)
    for warning in unread_entries(node.name, table, subscripts, binding.scope):
        binding.warn(warning, node.at)
    found[missing] = len(table.members)
    return found


def subscript(binding: Binding, node: Expression, context: IndexContext, keys: Domain) -> Members:
    """Read `node` as a member that is to be found among `keys`."""
    if is_bare_member(binding, node, context):
        assert isinstance(node, Reference)
        if keys.place(node.name) < 0 and not binding.scope.is_member(node.name):
            advice = suggestion(node.name, [*context.bound, *keys.labels], "add a loop over it")
            raise binding.text.wrong(f"`{node.name}` is no loop name and no member: {advice}", node.at)
        return one_member(node.name, context)
    if isinstance(node, syntax.Conditional):
        return _either(binding, node, context, keys)
    if isinstance(node, syntax.Addition) and (date := _DATE.match(binding.text, node.at)):
        return one_member(date[1], context)
    if members := named_members(binding, node, context) or step(binding, node, context, keys):
        return members
    values, places = np.unique(binding.ranked(node, context), return_inverse=True)
    return Members(Domain("", [np.format_float_positional(value, trim="-") for value in values]), places)


def is_bare_member(binding: Binding, node: Expression, context: IndexContext) -> bool:
    """A word is a member without its quotes where nothing else has that name."""
    return (
        isinstance(node, Reference)
        and not node.subscripts
        and node.name not in context.bound
        and node.name not in binding.scope
    )


def one_member(label: str, context: IndexContext) -> Members:
    return Members(Domain("", [label]), np.zeros(context.size, dtype=np.intp))


def named_members(binding: Binding, node: Expression, context: IndexContext) -> Members | None:
    """Return the members that `node` stands for, or None if it is a number."""
    match node:
        case syntax.Member():
            return one_member(node.label, context)
        case Reference() if node.name in context.bound and not node.subscripts:
            return context.bound[node.name]
        case Reference() if (data := _text_data(binding, node)) and data.text:
            return Members(data.text.words, data.text.places[entries(binding, node, data, context)])
        case syntax.Call(name="first" | "last") if node.name not in context.bound:
            members = _set_argument(binding, node, 1)
            if not len(members):
                raise binding.text.wrong(
                    f"`{members.name}` is empty, so it has no {node.name} member", node.at
                )
            order = sequence_of(binding, members, node.at)
            return Members(order, np.full(context.size, 0 if node.name == "first" else len(order) - 1))
        case syntax.Call(name="prev" | "next") if node.name not in context.bound:
            along = _set_argument(binding, node, 2) if len(node.arguments) > 1 else None
            start = subscript(binding, node.arguments[0], context, along or Domain("", []))
            steps = np.full(context.size, -1.0 if node.name == "prev" else 1.0)
            return stepped_along(binding, start, steps, along or start.domain, node, context)
    return None


def _text_data(binding: Binding, node: Expression) -> Data | None:
    """Return the table that `node` reads, if it holds words."""
    if not isinstance(node, Reference) or node.name not in binding.scope:
        return None
    symbol = binding.scope.look_up(node, binding.text)
    return symbol if isinstance(symbol, Data) and symbol.text else None


def step(binding: Binding, node: Expression, context: IndexContext, keys: Domain | None) -> Members | None:
    """Return the members of a step such as `t - 1`, or None if `node` is none."""
    if not isinstance(node, syntax.Addition) or node.terms[0][0] < 0:
        return None
    if not (start := named_members(binding, node.terms[0][1], context)) or start.domain.is_range:
        return None
    steps = binding.ranked(node._replace(terms=node.terms[1:]), context)
    binding.refuse(steps % 1 != 0, context, node.at, "this is no whole number of steps", "round it")
    return stepped(binding, start, steps, keys, node, context)


def place_or_count(binding: Binding, node: syntax.Call, context: IndexContext) -> Floats:
    """Return the value of `len(S)`, or of `ord(t)`, which counts from 1."""
    if node.name == "len":
        source = _name_argument(binding, node, 1)
        symbol = binding.scope.look_up(source, binding.text)
        return np.full(context.size, float(len(symbol if isinstance(symbol, Domain) else symbol.members)))
    along = _set_argument(binding, node, 2) if len(node.arguments) > 1 else None
    members = subscript(binding, node.arguments[0], context, along or Domain("", []))
    order = sequence_of(binding, along or members.domain, node.at)
    places = members.places_in(order) if order.name else np.full(context.size, -1)
    binding.refuse(places < 0, context, node.at, "this is no member of the set", "give `ord` a loop name")
    return places + 1.0


def _name_argument(binding: Binding, node: syntax.Call, count: int) -> Reference:
    name = node.arguments[-1]
    if len(node.arguments) != count or not isinstance(name, Reference) or name.subscripts:
        raise binding.text.wrong(
            f"`{node.name}` takes a set: write it like `{SET_FUNCTIONS[node.name]}`", node.at
        )
    return name


def _set_argument(binding: Binding, node: syntax.Call, count: int) -> Domain:
    name = _name_argument(binding, node, count)
    if not isinstance(members := binding.scope.look_up(name, binding.text), Domain):
        raise binding.text.wrong(
            f"`{name.name}` is no set: write it like `{SET_FUNCTIONS[node.name]}`", name.at
        )
    return members


def _either(binding: Binding, node: syntax.Conditional, context: IndexContext, keys: Domain) -> Members:
    holds, labels = binding.holds(node.condition, context), np.empty(context.size, dtype=object)
    for branch, passes in ((node.then, np.flatnonzero(holds)), (node.otherwise, np.flatnonzero(~holds))):
        domain, places = subscript(binding, branch, context.passes(passes), keys)
        labels[passes] = np.array(domain.labels, dtype=object)[places]
    return Members(*Domain.of("", labels))
