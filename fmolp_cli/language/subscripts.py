"""From `cost[p, t - 1]` to the entry that each pass reads."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.members import Domain
from fmolp_cli.language.frames import Frame, Members
from fmolp_cli.language.lookups import missing_entries, unread_entries
from fmolp_cli.language.scope import Data, VariableFamily
from fmolp_cli.language.syntax import Addition, Expression, Member, Reference

if TYPE_CHECKING:
    from fmolp_cli.language.arithmetic import Evaluator

_DATE = re.compile(r"(\d{4}-\d\d-\d\d)\s*[,\]]")  # no one means this as a subtraction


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
    if not len(missing):
        return found
    if isinstance(table, VariableFamily) or table.default is None:
        raise evaluator.text.wrong(missing_entries(node.name, table, subscripts, missing), node.at)
    for warning in unread_entries(node.name, table, subscripts, evaluator.scope):
        evaluator.scope.warn(warning, evaluator.text, node.at)
    return found


def sequence_of(evaluator: Evaluator, domain: Domain, at: int) -> Domain:
    """The set in which members come before and after each other."""
    order = evaluator.scope.order_of(domain)
    if not order.listed and (pair := order.first_descent):
        fault = f"the order of `{order.name}` counts here, and its table has `{pair[0]}` before `{pair[1]}`"
        raise evaluator.text.wrong(f"{fault}: sort the table, or list the members under `sets`", at)
    return order


def named_members(node: Expression, frame: Frame) -> Members | None:
    """The members that a loop name or a quoted member stands for."""
    if isinstance(node, Member):
        return _one_member(node.label, frame)
    return frame.bound.get(node.name) if isinstance(node, Reference) and not node.subscripts else None


def _one_member(label: str, frame: Frame) -> Members:
    return Members(Domain("", [label]), np.zeros(frame.size, dtype=np.intp))


def _subscript(evaluator: Evaluator, node: Expression, frame: Frame) -> Members:
    if members := named_members(node, frame):
        return members
    if isinstance(node, Addition) and (date := _DATE.match(evaluator.text, node.at)):
        return _one_member(date[1], frame)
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
    order = sequence_of(evaluator, start.domain, node.at)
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
            evaluator.refuse(
                off_end,
                frame,
                node.at,
                fault,
                f"add a filter such as `{advice}`, and give that member a row of its own if it needs one",
            )
    return Members(order, places.astype(np.intp))
