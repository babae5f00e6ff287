"""A declared constraint to rows."""

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.names import Family, Names
from fmolp_cli.fuzzy.numbers import negated
from fmolp_cli.fuzzy.shapes.piecewise import Piecewise
from fmolp_cli.language.frames import Frame
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.parser import parse_expression
from fmolp_cli.language.reading import (
    PLAIN_NUMBER,
    read_amounts,
    read_linear,
    read_loops,
    read_numbers,
)
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.syntax import Logic, Relation
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.goal_keys import Style, contradiction, read_feasibility, sides_of
from fmolp_cli.problem.constraints import Constraints, Group, default_rows
from fmolp_cli.problem.file.goal_schema import ConstraintSpec, GoalSpec, MembershipSpec

_MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}


def build_constraint(name: SourceText, spec: ConstraintSpec, default: Style, scope: Scope) -> Constraints:
    if not spec.expr:
        raise spec.incomplete(name, f"`{name}` has no relation: add `expr`, as in `expr: 3 x + 2 y <= 12`")
    if name in ConstraintSpec.keys and PLAIN_NUMBER.fullmatch(spec.expr.rstrip("%")):
        raise name.wrong(f"`{name}` is a key of a constraint: indent it below one, beside its `expr`")
    frame = read_loops(spec.loops, scope)
    scope.names.spend(frame.size, name.position)
    faults, style, rows, sides = Diagnostics(), default, default_rows(frame.size), (Terms(), Terms())
    with faults.collecting():
        sides = _read_relation(spec.expr, rows, scope, frame)
    with faults.collecting():
        style = default.under(spec, scope)
    fill_goal_keys(rows, spec, style, scope, frame, faults)
    if spec.feasibility:
        with faults.collecting():
            rows["feasibility"] = read_feasibility(spec.feasibility, spec.compare, scope, frame)
    faults.raise_any()
    group = Group(str(name), name.position, *style, spec.compare)
    return Constraints(Names([Family(str(name), frame.members())]), [group], rows, *sides)


def _read_relation(
    text: SourceText, rows: NDArray[np.void], scope: Scope, frame: Frame
) -> tuple[Terms, Terms]:
    """Fill in the rows' constants, and return the terms on the left and on the right."""
    relation = parse_expression(text, scope.meanings)
    if isinstance(relation, Logic):
        advice = "make each relation a constraint, and choose between them by a binary variable"
        raise text.wrong(f"`{relation.word}` belongs in a filter: {advice}", relation.at)
    if not isinstance(relation, Relation):
        raise text.wrong("a constraint needs `<=`, `>=` or `=`: add one, and the other side", len(text))
    for at, sign in relation.signs:
        if sign not in _MIRRORED:
            raise text.wrong(f"a linear program has no `{sign}`: write `<=`, `>=` or `=`", at)
    faults, sides, signs = Diagnostics(), [], [sign for _, sign in relation.signs]
    for side in relation.sides:
        with faults.collecting():
            sides.append(read_linear(text, scope, frame, side))
    faults.raise_any()
    if len(sides) == 2:
        left, right, sign = *sides, signs[0]
        if right.varies and not left.varies:
            left, right, sign = right, left, _MIRRORED[sign]
        rows["offset"], rows["equality"] = left.constant, sign == "="
        for end in {"<=": ["high"], ">=": ["low"], "=": ["low", "high"]}[sign]:
            rows[end] = right.constant
        return left.terms, right.terms
    if signs not in (["<=", "<="], [">=", ">="]) or sides[0].varies or sides[2].varies:
        advice = "write a range as `2 <= x + y <= 8`, with numbers at its ends, or write two constraints"
        raise text.wrong(f"this is no range: {advice}", relation.signs[-1][0])
    low, middle, high = sides if signs[0] == "<=" else sides[::-1]
    rows["low"], rows["offset"], rows["high"] = low.constant, middle.constant, high.constant
    return middle.terms, Terms()


def fill_goal_keys(
    rows: NDArray[np.void], spec: GoalSpec, style: Style, scope: Scope, frame: Frame, faults: Diagnostics
) -> None:
    if spec.alpha:
        with faults.collecting():
            rows["alpha"] = read_numbers("alpha", spec.alpha, scope, frame)
    if spec.reference:
        with faults.collecting():
            rows["reference"] = read_numbers("reference", spec.reference, scope, frame)
    for key, stated in (("weight", spec.weight), ("priority", spec.priority)):
        with faults.collecting():
            if stated and (text := sides_of(stated, key, two_sided=False)[0]):
                rows[key] = read_numbers(key, text, scope, frame, style.ranking)
    with faults.collecting():
        if spec.tolerance:
            limited = np.isfinite([rows["low"][:, 0], rows["high"][:, 0]])
            texts = sides_of(spec.tolerance, "tolerance", two_sided=bool((limited[0] == limited[1]).all()))
            rows["has_tolerance"] = True
            for side, text in ((side, text) for side, text in enumerate(texts) if text):
                amounts = read_amounts("tolerance", text, scope, frame, style.ranking)
                rows["tolerance"][:, side], rows["tolerance_is_share"][:, side] = amounts
        if spec.membership and isinstance(style.shape, Piecewise) and len(rows) and not faults.failed:
            _fit_piecewise(rows, spec.membership, style.shape, style)


def _fit_piecewise(rows: NDArray[np.void], spec: MembershipSpec, shape: Piecewise, style: Style) -> None:
    best, worst = shape.ends
    side = int(worst > best)
    limits = style.ranking(rows[("low", "high")[side]] + negated(rows["offset"]))
    if not np.isfinite(limits).all():
        raise spec.start.wrong(
            "these piecewise points fall on the side that the constraint allows: turn them round"
        )
    stated = rows["tolerance"][:, side] * np.where(rows["tolerance_is_share"][:, side], np.abs(limits), 1)
    for key, values, given in (
        ("limit", limits, best),
        ("tolerance", stated[rows["has_tolerance"]], abs(worst - best)),
    ):
        if len(values) and (
            error := contradiction(spec, key, values[np.abs(values - given).argmax()], given)
        ):
            raise error
    if not rows["has_tolerance"].any():
        rows["has_tolerance"], rows["tolerance"] = True, abs(worst - best)
