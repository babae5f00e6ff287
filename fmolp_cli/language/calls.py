"""Binding the arguments of a function or a sum, and refusing a call that has no value."""

import numpy as np

from fmolp_cli.base.members import Domain
from fmolp_cli.language import loops, nodes, syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.functions import FUNCTIONS
from fmolp_cli.language.functions.function import Application, Argument, Function, interleaved
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.syntax import Expression
from fmolp_cli.language.tree import Content, Tree


def bound_call(binding: Binding, node: syntax.Call, context: IndexContext) -> Tree:
    function = FUNCTIONS[node.name]
    arguments = _arguments(binding, function, node, context)
    call = nodes.Call(function, arguments, context.size, binding.text.position_of(node.at))
    if Content.FUZZY_VARIABLES in call.content:
        advice = "use crisp variables inside it"
        raise binding.text.wrong(f"`{node.name}` does not take fuzzy variables: {advice}", node.at)
    values = [
        interleaved([_data_part(binding, part, node.at) for part in argument]) for argument in arguments
    ]
    for passes, fault, advice in function.refusals(Application(node.name, values, call.size, call.at)):
        binding.refuse(passes, context, node.at, fault, advice)
    if call.varies:
        return call
    points = binding.value(call, node.at)
    advice = "change the data, or filter that pass out with `if`"
    binding.refuse(np.isnan(points.sum(axis=1)), context, node.at, f"`{node.name}` has no value", advice)
    return call if Content.FUZZY_DATA in call.content else nodes.Constant(points)


def summed_items(binding: Binding, node: syntax.Sum, context: IndexContext) -> nodes.Items:
    if node.clauses:
        return _items(binding, syntax.Comprehension(node.at, node.body, node.clauses), context)[0]
    if not (whole := _whole_family(binding, node.body, context)):
        advice = "name an indexed variable, table or expression, or add a loop such as `for i in items`"
        raise binding.text.wrong(f"there is nothing to add up here: {advice}", node.body.at)
    return whole


def _arguments(
    binding: Binding, function: Function, node: syntax.Call, context: IndexContext
) -> list[list[nodes.Items]]:
    given = node.arguments
    if not function.arguments:
        whole = _whole_family(binding, given[0], context) if len(given) == 1 else None
        return [[whole] if whole else _items(binding, syntax.List(node.at, given), context)]
    if len(given) not in function.arguments:
        count = " or ".join(map(str, function.arguments))
        fault = f"`{node.name}` takes {count} argument{'s' * (count != '1')}, not {len(given)}"
        raise binding.text.wrong(f"{fault}: write it like `{function.usage}`", node.at)
    arguments = []
    for number, argument in enumerate(given):
        if number not in function.lists:
            parts = [nodes.Items(binding.tree(argument, context), np.arange(context.size))]
        elif whole := _whole_family(binding, argument, context):
            parts = [whole]
        elif isinstance(argument, syntax.List):
            parts = _items(binding, argument, context)
        else:
            raise binding.text.wrong(
                f"a list is expected here: write it like `{function.usage}`", argument.at
            )
        if any(part.tree.varies for part in parts) and (number or not function.takes_variables):
            advice = "use only data here; for a curve, approximate it with `tiered`"
            raise binding.text.wrong(
                f"with a variable here, `{node.name}` is not linear: {advice}", argument.at
            )
        arguments.append(parts)
    return arguments


def _items(binding: Binding, node: Expression, context: IndexContext) -> list[nodes.Items]:
    if isinstance(node, syntax.List):
        binding.scope.spend((len(node.items) - 1) * context.size, binding.text)
        return [part for item in node.items for part in _items(binding, item, context)]
    if isinstance(node, syntax.Comprehension):
        inner = loops.expand(binding, node.clauses, context)
        return [nodes.Items(binding.tree(node.body, inner), inner.outer)]
    return [nodes.Items(binding.tree(node, context), np.arange(context.size))]


def _whole_family(binding: Binding, node: Expression, context: IndexContext) -> nodes.Items | None:
    """Return all members of an indexed name that stands without subscripts, for each pass."""
    if not isinstance(node, syntax.Reference) or node.subscripts or node.name in context.bound:
        return None
    symbol = binding.scope.look_up(node, binding.text, tuple(context.bound))
    if isinstance(symbol, Domain) or not symbol.members.domains:
        return None
    count = len(symbol.members)
    binding.scope.looped_over.add(node.name)
    binding.scope.spend(count * context.size, binding.text)
    tree = binding.linear(binding.entries_of(symbol, np.tile(np.arange(count), context.size), node), node.at)
    return nodes.Items(tree, np.arange(context.size).repeat(count))


def _data_part(binding: Binding, part: nodes.Items, at: int) -> Argument:
    points = np.zeros((part.tree.size, 1)) if part.tree.varies else binding.value(part.tree, at)
    return Argument(Linear(Terms(), points), part.outer)
