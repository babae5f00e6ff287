"""From `cost[p, t - 1]` to the entry that each pass reads."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.errors import InvalidInput, listing, suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.problem.expressions.frames import Frame, Members
from fmolp_cli.problem.expressions.scope import Data, VariableFamily
from fmolp_cli.problem.expressions.syntax import Addition, Expression, Member, Reference

if TYPE_CHECKING:
    from fmolp_cli.problem.expressions.arithmetic import Evaluator


def entries(evaluator: Evaluator, node: Reference, table: Data | VariableFamily, frame: Frame) -> Ints:
    """-1 stands for a table's default."""
    domains = table.members.domains
    if len(node.subscripts) != len(domains):
        form = f"{node.name}[{', '.join(domain.name for domain in domains)}]" if domains else node.name
        fault = f"`{node.name}` takes {len(domains)} subscript{'s' * (len(domains) != 1)}"
        raise evaluator.text.wrong(f"{fault}, not {len(node.subscripts)}: write it like `{form}`", node.at)
    if not domains:
        return np.zeros(frame.size, dtype=np.intp)
    subscripts = [_subscript(evaluator, part, frame) for part in node.subscripts]
    found = table.members.find([part.places_in(d) for part, d in zip(subscripts, domains, strict=True)])
    missing = np.flatnonzero(found < 0)
    if len(missing) and (isinstance(table, VariableFamily) or table.default is None):
        raise _missing(evaluator, node, table, subscripts, missing)
    return found


def named_members(node: Expression, frame: Frame) -> Members | None:
    """The members that a loop name or a quoted member stands for."""
    if isinstance(node, Member):
        return Members(Domain("", [node.label]), np.zeros(frame.size, dtype=np.intp))
    return frame.bound.get(node.name) if isinstance(node, Reference) and not node.subscripts else None


def _subscript(evaluator: Evaluator, node: Expression, frame: Frame) -> Members:
    if members := named_members(node, frame):
        return members
    if (
        isinstance(node, Addition)
        and node.terms[0][0] > 0
        and (start := named_members(node.terms[0][1], frame))
    ):
        return _stepped(evaluator, start, node, frame)
    if isinstance(node, Reference) and node.name not in evaluator.scope.meanings:
        advice = f'add a loop over it, or write a member in quotes, as "{node.name}"'
        raise evaluator.text.wrong(f"`{node.name}` is no loop name: {advice}", node.at)
    values, places = np.unique(evaluator.scope.ranking(evaluator.constant(node, frame)), return_inverse=True)
    return Members(Domain("", [np.format_float_positional(value, trim="-") for value in values]), places)


def _stepped(evaluator: Evaluator, start: Members, node: Addition, frame: Frame) -> Members:
    steps = evaluator.scope.ranking(evaluator.constant(node._replace(terms=node.terms[1:]), frame))
    evaluator.refuse(steps % 1 != 0, frame, node.at, "this is no whole number of steps", "round it")
    order = evaluator.scope.order_of(start.domain)
    places = start.places_in(order) + steps
    if not order.name:
        raise evaluator.text.wrong("this is no member of a set: check its spelling", node.at)
    name = evaluator.text[node.at : node.terms[1][1].at].strip(" +-−")
    for off_end, end, sign in ((places < 0, 0, ">"), (places >= len(order), -1, "<")):
        if off_end.any():
            label = order.labels[end]
            advice = (
                f"if {name} != '{label}'" if np.isnan(order.numbers[end]) else f"if {name} {sign} {label}"
            )
            fault = f"this steps off the end of `{order.name}`"
            evaluator.refuse(off_end, frame, node.at, fault, f"add a filter such as `{advice}`")
    return Members(order, places.astype(np.intp))


def _missing(
    evaluator: Evaluator,
    node: Reference,
    table: Data | VariableFamily,
    subscripts: list[Members],
    missing: Ints,
) -> InvalidInput:
    members = dict.fromkeys(",".join(part.label(entry) for part in subscripts) for entry in missing[:1000])
    names = listing((f"`{node.name}[{member}]`" for member in members), most=4)
    advice = f"loop over only the entries that exist, as in `for (i, j) in {node.name}`, or filter with `if`"
    if isinstance(table, Data):
        advice = "add the entry, or give the table a `default:`" + (
            f", or {advice}" if len(subscripts) > 1 else ""
        )
    for part, domain in zip(subscripts, table.members.domains, strict=True):
        if domain.place(label := part.label(missing[0])) < 0 and not label.isdigit():
            advice = suggestion(label, domain.labels, advice)
    return evaluator.text.wrong(f"there is no {names}: {advice}", node.at)
