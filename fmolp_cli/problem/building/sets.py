"""A declared set to its members."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from fmolp_cli.base.members import Domain, Index
from fmolp_cli.language.reading import read_loops, read_number
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import Data, Symbol
from fmolp_cli.language.text import SourceText, Supplied
from fmolp_cli.problem.building.file_access import FileAccess
from fmolp_cli.problem.file.schema import SetSpec

_WHOLE = re.compile(r"[+-]?[0-9]{1,18}")
_RANGE = re.compile(r"([^.].*?)\s*\.\.\s*([^.].*)")
_ELLIPSES = ("...", "…", "..")
_FORMS = "a set is a list, a range such as `1..12`, has `file` and `column` or `header`, or has `for`"


def needs_data(spec: SetSpec) -> bool:
    ends = _range_ends(spec)
    return bool(spec.loops or (ends and not all(map(_WHOLE.fullmatch, ends))))


def set_of(name: SourceText, spec: SetSpec, files: FileAccess, scope: Scope) -> Symbol:
    members = scope.remembered(("set", name), partial(_built, name, spec, files, scope))
    if isinstance(members, Domain) and not spec.loops:
        scope.sets.append(members)
    return members


def _built(name: SourceText, spec: SetSpec, files: FileAccess, scope: Scope) -> Symbol:
    forms = [bool(spec.members), bool(spec.loops), bool(spec.column), bool(spec.header)]
    if (
        sum(forms) != 1
        or bool(spec.file) != bool(spec.column or spec.header)
        or (spec.sheet and not spec.file)
    ):
        raise spec.incomplete(name, _FORMS)
    members: Domain | Data
    if spec.loops:
        members = _of_index(name, read_loops(spec.loops, scope).members(), scope)
    elif spec.file:
        members = files.tables.members(name, spec)
        scope.members.spend(len(members), name.position)
    elif spec.members and isinstance(given := spec.members[0], Supplied) and isinstance(given.value, Index):
        members = _of_index(name, given.value, scope)
    elif ends := _range_ends(spec):
        members = _range(name, ends, scope)
    else:
        members = _listed(name, spec, scope)
    if spec.cyclic and spec.cyclic in ("true", "yes"):
        if not isinstance(members, Domain):
            raise spec.cyclic.wrong("a list of combinations has no steps: delete `cyclic`")
        members.cyclic = True
    return members


def _of_index(name: SourceText, index: Index, scope: Scope) -> Domain | Data:
    scope.members.spend(len(index), name.position)
    if len(index.domains) > 1:
        return Data(str(name), index, np.ones((len(index), 1)), only_members=True)
    (source,) = index.domains
    members = Domain(str(name), [source.labels[place] for place in index.codes[:, 0].tolist()])
    members.listed, members.given = source.listed, source.given
    return members


def _range_ends(spec: SetSpec) -> tuple[SourceText, SourceText] | None:
    if not spec.members or len(spec.members) > 1 or not (ends := _RANGE.fullmatch(text := spec.members[0])):
        return None
    if text is not spec.start and not spec.written and not all(map(_WHOLE.fullmatch, ends.groups())):
        return None  # in a list, it is a member that happens to hold two dots
    return text.reworded(ends[1]), text.after(ends.start(2))


def _range(name: SourceText, ends: tuple[SourceText, SourceText], scope: Scope) -> Domain:
    first, last = (_whole_number(end, scope) for end in ends)
    if last < first:
        raise ends[0].wrong(
            f"this range is empty, since it runs from {first} to {last}: write `{last}..{first}`"
        )
    scope.members.spend(last - first + 1, ends[0].position)
    return Domain.of_range(str(name), range(first, last + 1))


def _whole_number(text: SourceText, scope: Scope) -> int:
    if _WHOLE.fullmatch(text):
        return int(text)
    if text.isidentifier() and text not in scope:
        raise text.wrong(
            f"a range runs over whole numbers, and `{text}` is no data: list each member, as `[a, b]`"
        )
    if not (value := read_number("the end of a range", text, scope)).is_integer():
        raise text.wrong(f"a range runs over whole numbers, and this is {value:g}: round it")
    return int(value)


def _listed(name: SourceText, spec: SetSpec, scope: Scope) -> Domain:
    written = spec.members or ()
    for member in written:
        is_range = (ends := _RANGE.fullmatch(member)) and all(map(_WHOLE.fullmatch, ends.groups()))
        if member is spec.start or (is_range and not member.style):
            raise member.wrong(
                "list each member, as `[a, b]`, or give one range of whole numbers, as `1..12`"
            )
    scope.members.spend(len(written), name.position)
    labels = _without_ellipses(written, scope)
    domain, places = Domain.of(str(name), labels)
    if len(domain) < len(places):
        again = labels[int((places != np.arange(len(places))).argmax())]
        raise again.wrong(f"`{again}` is in `{name}` already: delete or rename one")
    domain.listed = True
    named = zip(domain.labels, labels, strict=True)
    domain.given = {label: member.value for label, member in named if isinstance(member, Supplied)}
    return domain


def _without_ellipses(written: Sequence[SourceText], scope: Scope) -> list[SourceText]:
    """Fill in `[1, 2, ..., 6]`, by the step between the two numbers before the dots."""
    labels: list[SourceText] = []
    for place, member in enumerate(written):
        if member.style or not (member in _ELLIPSES or re.search(r"\d\s*(\.\.\.|…)|(\.\.\.|…)\s*\d", member)):
            labels.append(member)
            continue
        before, after = labels[-2:], written[place + 1 : place + 2]
        known = [int(label) for label in (*before, *after) if _WHOLE.fullmatch(label)]
        if member not in _ELLIPSES or not (before and after) or len(known) <= len(before):
            raise member.wrong(
                "dots stand for no members here: list each one, or write a range such as `1..6`"
            )
        *_, start, end = known
        step = start - known[0] or 1
        if (end - start) % step or (end - start) * step <= 0:
            raise member.wrong(
                f"steps of {step} do not lead to {end}: list each member, or write `{known[0]}..{end}`"
            )
        scope.members.spend((end - start) // step, member.position)
        labels += [member.reworded(str(number)) for number in range(start + step, end, step)]
    return labels
