"""Steps along a set, as in `stock[t - 1]`."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.members import Domain
from fmolp_cli.language import syntax
from fmolp_cli.language.binding import Binding
from fmolp_cli.language.contexts import IndexContext, Members


def sequence_of(binding: Binding, domain: Domain, at: int) -> Domain:
    """Return the set in which these members come before and after each other."""
    order = binding.scope.order_of(domain)
    if not order.listed and (pair := order.first_descent):
        fault = f"the order of `{order.name}` counts here, and its table has `{pair[0]}` before `{pair[1]}`"
        raise binding.text.wrong(f"{fault}: sort the table, or list the members under `sets`", at)
    return order


def stepped(
    binding: Binding,
    start: Members,
    steps: Floats,
    keys: Domain | None,
    node: syntax.Addition,
    context: IndexContext,
) -> Members:
    """Step along the loop's set.

    Where that leaves it, step along the set of `keys`, which is being indexed.
    """
    order = sequence_of(binding, start.domain, node.at)
    places = _moved(start, steps, order)
    wider = _wider_order(binding, order, keys)
    if wider is None:
        return stepped_along(binding, start, steps, order, node, context)
    there = _moved(start, steps, wider)
    leaves = bool((places < 0).any())
    chosen, other = (wider, order) if leaves else (order, wider)
    if ((places >= 0) & (order.places_in(wider)[places] != there)).any():
        name = _start_text(node)
        binding.warn(
            f"this step from `{name}` goes along `{chosen.name}`, not along `{other.name}`: "
            f"say which is meant, as in `prev({name}, {wider.name})` or `next({name}, {order.name})`",
            node.at,
        )
    return stepped_along(binding, start, steps, chosen, node, context)


def stepped_along(
    binding: Binding,
    start: Members,
    steps: Floats,
    along: Domain,
    node: syntax.Addition | syntax.Call,
    context: IndexContext,
) -> Members:
    order = sequence_of(binding, along, node.at)
    if not order.name:
        raise binding.text.wrong("this is no member of a set: check its spelling", node.at)
    outside = start.places_in(order) < 0
    binding.refuse(
        outside, context, node.at, f"this is no member of `{order.name}`", "filter it out with `if`"
    )
    places = _moved(start, steps, order)
    if (places < 0).any():
        backwards = bool(steps[places < 0][0] < 0)
        advice = (
            f"add a filter such as `{_filter(_start_text(node), order, steps, backwards)}`, "
            "and give that member a row of its own if it needs one; or make the set `cyclic`"
        )
        binding.refuse(places < 0, context, node.at, f"this steps off the end of `{order.name}`", advice)
    return Members(order, places)


def _moved(start: Members, steps: Floats, order: Domain) -> Ints:
    """Return the place that each step leads to, or -1 past an end."""
    places = start.places_in(order) + steps
    if order.cyclic and len(order):
        places %= len(order)
    return np.where((places >= 0) & (places < len(order)), places, -1).astype(np.intp)


def _wider_order(binding: Binding, order: Domain, keys: Domain | None) -> Domain | None:
    """Return the order of `keys`, if it is known and holds all of `order` and more."""
    if keys is None or keys is order or not order.name:
        return None
    wider = binding.scope.order_of(keys)
    is_set = wider is binding.scope.symbols.get(wider.name)
    if len(wider) <= len(order) or not (is_set or np.isfinite(wider.numbers).all()):
        return None
    is_ordered = wider.listed or not wider.first_descent
    return wider if is_ordered and (order.places_in(wider) >= 0).all() else None


def _start_text(node: syntax.Addition | syntax.Call) -> str:
    start = node.terms[0][1] if isinstance(node, syntax.Addition) else node.arguments[0]
    return start.name if isinstance(start, syntax.Reference) and not start.subscripts else "t"


def _filter(name: str, order: Domain, steps: Floats, backwards: bool) -> str:
    if (np.abs(steps) != 1).any():
        return f"if ord({name}) > STEP" if backwards else f"if ord({name}) + STEP <= len({order.name})"
    end = 0 if backwards else -1
    if np.isnan(order.numbers[end]):
        return f"if {name} != '{order.labels[end]}'"
    return f"if {name} {'>' if backwards else '<'} {order.labels[end]}"
