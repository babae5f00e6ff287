"""A declared constraint to rows."""

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.errors import Diagnostics
from fmolp_cli.base.names import Family, Names
from fmolp_cli.fuzzy.numbers import negated
from fmolp_cli.fuzzy.shapes.piecewise import Piecewise
from fmolp_cli.language.contexts import IndexContext
from fmolp_cli.language.linear import Terms
from fmolp_cli.language.reading import (
    PLAIN_NUMBER,
    read_amounts,
    read_loops,
    read_numbers,
)
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.goal_keys import Style, contradiction, read_switches, read_way, sides_of
from fmolp_cli.problem.building.relations import read_relation
from fmolp_cli.problem.constraints import Constraints, Group, default_rows
from fmolp_cli.problem.file.goal_schema import ConstraintSpec, GoalSpec, MembershipSpec, Sides
from fmolp_cli.problem.keys import GOAL_NUMBERS, WIDTH


def build_constraint(name: SourceText, spec: ConstraintSpec, default: Style, scope: Scope) -> Constraints:
    if not spec.expr:
        raise spec.incomplete(name, f"`{name}` has no relation: add `expr`, as in `expr: 3 x + 2 y <= 12`")
    if name in ConstraintSpec.keys and PLAIN_NUMBER.fullmatch(spec.expr.rstrip("%")):
        raise name.wrong(f"`{name}` is a key of a constraint: indent it below one, beside its `expr`")
    context = read_loops(spec.loops, scope)
    scope.names.spend(context.size, name.position)
    faults, style, rows = Diagnostics(), default, default_rows(context.size)
    written, terms = None, (Terms(), Terms(), Terms())
    with faults.collecting():
        style = default.under(spec, scope)
    with faults.collecting():
        written, terms = read_relation(spec.expr, rows, scope, context, style.ranking)
    fill_goal_keys(rows, spec, style, scope, context, faults)
    with faults.collecting():
        if way := read_way(spec, scope, context):
            rows["way"], rows["level"] = way
    if spec.when:
        with faults.collecting():
            rows["switch"], rows["switch_value"] = read_switches(spec.when, scope, context)
    faults.raise_any()
    group = Group(str(name), name.position, *style, written)
    return Constraints(Names([Family(str(name), context.members())]), [group], rows, *terms)


def fill_goal_keys(
    rows: NDArray[np.void],
    spec: GoalSpec,
    style: Style,
    scope: Scope,
    context: IndexContext,
    faults: Diagnostics,
) -> None:
    for key in GOAL_NUMBERS:
        with faults.collecting():
            stated = getattr(spec, key.name, None)
            if (
                text := sides_of(stated, key.name, two_sided=False)[0]
                if isinstance(stated, Sides)
                else stated
            ):
                rows[key.name] = read_numbers(key.name, text, scope, context, style.ranking, key.rule)
    with faults.collecting():
        if spec.tolerance:
            below, above = rows["has_end"].T
            texts = sides_of(spec.tolerance, "tolerance", two_sided=bool((below == above).all()))
            rows["has_tolerance"] = True
            for side, text in ((side, text) for side, text in enumerate(texts) if text):
                amounts = read_amounts("tolerance", text, scope, context, style.ranking, WIDTH)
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
