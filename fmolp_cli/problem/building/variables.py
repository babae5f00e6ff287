"""Declared variables to arrays."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.members import Domain, Index
from fmolp_cli.base.names import Family, Names
from fmolp_cli.language.frames import ONCE, Frame, index_of
from fmolp_cli.language.reading import read_amounts, read_loops, read_numbers
from fmolp_cli.language.scope import Scope, VariableFamily
from fmolp_cli.language.syntax import Reference
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.file.schema import VariableSpec
from fmolp_cli.problem.variables import Kind, Variables, default_variables

_KINDS = {kind.word: kind for kind in Kind}


def build_variables(
    specs: Mapping[SourceText, VariableSpec], imported: Variables, scope: Scope, faults: Diagnostics
) -> Variables:
    """Declares them in `scope` too."""
    families, declared_at = list(imported.names.families), dict(imported.declared_at)
    with_options, count = [], len(imported.names)
    for name, spec in specs.items():
        with faults.collecting(), scope.declaring(name):
            frame, members = scope.remembered(("variable", name), partial(_members, name, spec, scope))
            scope.meanings[name] = VariableFamily(members, count)
            families.append(Family(str(name), members))
            declared_at[str(name)] = name.position
            if spec.written:
                with_options.append((spec, frame, count))
            count += frame.size
    table = default_variables(count)
    table[: len(imported.table)] = imported.table
    for spec, frame, first in with_options:
        _fill(table[first : first + frame.size], spec, frame, scope, faults)
    return Variables(Names(families), table, declared_at)


def _members(name: SourceText, spec: VariableSpec, scope: Scope) -> tuple[Frame, Index]:
    if "`" in name:
        raise name.wrong("this cannot be a name: declare it without backticks, and use them in expressions")
    if spec.over and spec.loops:
        raise spec.loops.wrong("`over` and `for` both say what indexes the variable: keep one")
    frame = read_loops(spec.loops, scope) if spec.loops else ONCE
    for source in spec.over or ():
        meaning = scope.look_up(Reference(0, source), source)
        table = index_of(meaning if isinstance(meaning, Domain) else meaning.members)
        if not table.domains:
            raise source.wrong(f"`{source}` has no members: name a set or a table")
        names = [f"index {len(frame.bound) + number + 1}" for number in range(len(table.domains))]
        frame = frame.joined(names, table, partial(scope.spend, text=source))
    scope.names.spend(frame.size, name.position)
    return frame, frame.members()


def _fill(
    table: NDArray[np.void], spec: VariableSpec, frame: Frame, scope: Scope, faults: Diagnostics
) -> None:
    kind = table["kind"] = _KINDS[spec.type or "continuous"]
    with faults.collecting():
        bounds = Diagnostics()
        for key, text in (("min", spec.min), ("max", spec.max)):
            if text:
                with bounds.collecting():
                    table[key] = read_numbers(key, text, scope, frame)
        bounds.raise_any()
        top = np.minimum(table["max"], 1) if kind is Kind.BINARY else table["max"]
        if (crossed := np.flatnonzero(table["min"] > top)).size:
            low, high = table["min"][crossed[0]], top[crossed[0]]
            fault = f"`min` is {low:g}{frame.describe(crossed[0])}, above the `max` of {high:g}"
            raise (spec.max or spec.start).wrong(
                f"{fault}: lower `min`, which is 0 by default, or raise `max`"
            )
    if spec.max_spread:
        with faults.collecting():
            if kind < Kind.FUZZY:
                raise spec.max_spread.wrong(
                    "only a fuzzy variable has a spread: add `type: fuzzy`, or delete this"
                )
            table["max_spread"], table["spread_is_share"] = read_amounts(
                "max_spread", spec.max_spread, scope, frame
            )
