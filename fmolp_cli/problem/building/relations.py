"""The relation of a constraint to its trees, its terms and the ends of its rows."""

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import syntax
from fmolp_cli.language.binder import Binder
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.language.reading import linear_of, read_syntax, reading
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tree import Ratio, Tree
from fmolp_cli.problem.constraints import WrittenRelation

_MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}
_ENDS = ("low", "high")


def read_relation(
    text: SourceText, rows: NDArray[np.void], scope: Scope, context: IndexContext, ranking: Ranking
) -> tuple[WrittenRelation, tuple[Terms, Terms, Terms]]:
    """Fill in the rows' constants. Return the trees, and the terms on the left, on the right and below."""
    relation, binder = _relation(text, scope), Binder(text, scope)
    faults, sides = Diagnostics(), []
    for side in relation.sides:
        with faults.collecting(), reading(text):
            sides.append(binder.tree_or_ratio(side, context))
    faults.raise_any()
    written = _arranged(text, relation, sides, rows)
    values: dict[Tree, Linear] = {}
    for side, value in zip(relation.sides, sides, strict=True):
        for tree in value if isinstance(value, Ratio) else (value,):
            with faults.collecting():
                values[tree] = linear_of(tree, text, scope, ranking, at=side.at, allows_infinity=True)
    faults.raise_any()
    middle, right, below = written.middle, Terms(), Terms()
    if isinstance(middle, Ratio):
        below, rows["denominator_offset"] = values[middle.denominator]
        middle, rows["is_ratio"] = middle.numerator, True
    left, rows["offset"] = values[middle]
    for number, end in enumerate(written.ends):
        if end:
            right, rows[_ENDS[number]] = values[end]
            rows["has_end"][:, number] = True
    _open_infinite_ends(rows, binder, context, relation.at)
    return written, (left, right, below)


def _relation(text: SourceText, scope: Scope) -> syntax.Relation:
    relation = read_syntax(text, scope)
    if isinstance(relation, syntax.Logic):
        advice = "make each relation a constraint, and switch them by a binary variable under `when`"
        raise text.wrong(f"`{relation.word}` belongs in a filter: {advice}", relation.at)
    if not isinstance(relation, syntax.Relation):
        raise text.wrong("a constraint needs `<=`, `>=` or `=`: add one, and the other side", len(text))
    for at, sign in relation.signs:
        if sign not in _MIRRORED:
            raise text.wrong(f"a linear program has no `{sign}`: write `<=`, `>=` or `=`", at)
    return relation


def _arranged(
    text: SourceText, relation: syntax.Relation, sides: list[Tree | Ratio], rows: NDArray[np.void]
) -> WrittenRelation:
    """Put the side with the variables in the middle."""
    signs, varying = [sign for _, sign in relation.signs], [_varies(side) for side in sides]
    if len(sides) > 2 and (signs not in (["<=", "<="], [">=", ">="]) or varying[0] or varying[2]):
        advice = "write a range as `2 <= x + y <= 8`, with numbers at its ends, or write two constraints"
        raise text.wrong(f"this is no range: {advice}", relation.signs[-1][0])
    if all(varying) and any(isinstance(side, Ratio) for side in sides):
        advice = "a ratio is compared with numbers and data only, as in `a / b <= 0.3`"
        raise text.wrong(f"dividing by a variable is not linear: {advice}", relation.signs[0][0])
    if len(sides) > 2:
        low, middle, high = sides if signs[0] == "<=" else sides[::-1]
        assert isinstance(low, Tree) and isinstance(high, Tree)
        return WrittenRelation(middle, (low, high))
    mirrored = varying[1] and not varying[0]
    (middle, end), sign = (sides[::-1], _MIRRORED[signs[0]]) if mirrored else (sides, signs[0])
    assert isinstance(end, Tree)
    rows["mirrored"], rows["equality"] = mirrored, sign == "="
    return WrittenRelation(middle, (None if sign == "<=" else end, None if sign == ">=" else end))


def _varies(side: Tree | Ratio) -> bool:
    return isinstance(side, Ratio) or side.varies


def _open_infinite_ends(rows: NDArray[np.void], binder: Binder, context: IndexContext, at: int) -> None:
    """An infinite constant is no limit, on whichever side it is written.

    One that nothing can meet is refused.
    """
    offset, endless = rows["offset"][:, 0], np.isinf(rows["offset"][:, 0])
    impossible = np.isinf(rows["denominator_offset"][:, 0]) | (endless & rows["is_ratio"])
    for number, sign in enumerate((1, -1)):
        end = rows[_ENDS[number]]
        impossible |= rows["has_end"][:, number] & ((sign * end[:, 0] == np.inf) | (sign * offset == -np.inf))
        end[endless] = -sign * np.inf
    advice = "`inf` means no limit, so it belongs on the larger side of `<=`"
    binder.refuse(impossible, context, at, "no plan can meet this `inf`", advice)
    rows["offset"][endless] = 0
