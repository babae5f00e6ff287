"""A declared objective to an `Objective`."""

from fmolp_cli.base.errors import Diagnostics, InvalidInput
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.fuzzy.shapes.piecewise import Piecewise
from fmolp_cli.language.linear import Linear
from fmolp_cli.language.reading import read_amounts, read_linear, read_number
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText
from fmolp_cli.problem.building.goal_keys import Style, contradiction, sides_of
from fmolp_cli.problem.file.fields import choice
from fmolp_cli.problem.file.goal_schema import AspirationSpec, MembershipSpec, ObjectiveSpec
from fmolp_cli.problem.objective import ANTI_IDEAL, NADIR, Amount, Objective
from fmolp_cli.results.plan import Sense

_SENSES: dict[str, Sense] = {
    "maximize": "maximize",
    "maximise": "maximize",
    "minimize": "minimize",
    "minimise": "minimize",
    "target": "target",
}


def build_objective(
    name: SourceText, spec: ObjectiveSpec, imported: tuple[Sense, Linear] | None, default: Style, scope: Scope
) -> Objective:
    stated = [key for key in spec.written if key in _SENSES]
    if imported and stated:
        raise spec.written[stated[0]].wrong(
            f"the imported model gives `{name}`: delete this, or use another name"
        )
    if not imported and (len(stated) != 1 or getattr(spec, stated[0]) is None):
        advice = "keep one" if stated else "add one, unless `model` has an objective of this name"
        raise spec.incomplete(
            name, f"`{name}` needs exactly one of `maximize`, `minimize` and `target`: {advice}"
        )
    faults, style = Diagnostics(), default
    with faults.collecting():
        style = default.under(spec, scope)
    sense, expression = imported or (_SENSES[stated[0]], Linear.zero())
    if not imported:
        with faults.collecting():
            expression = read_linear(getattr(spec, stated[0]), scope)
    objective = Objective(str(name), name.position, sense, expression, *style, when=spec.when)
    for key in ("aspiration", "tolerance", "worst", "alpha", "weight", "priority", "reference", "give_up"):
        with faults.collecting():
            objective = _with_stated(objective, key, spec, scope)
    if spec.tolerance and spec.worst:
        faults.add("`worst` and `tolerance` say the same thing: keep one", spec.worst.position)
    faults.raise_any()
    if spec.refused_a_value or (spec.damaged and sense == "target"):
        raise InvalidInput
    if isinstance(style.shape, Piecewise) and (spec.membership or not objective.states_goal):
        return _fit_piecewise(objective, spec.membership or MembershipSpec.at(name), style.shape)
    return objective


def _with_stated(objective: Objective, key: str, spec: ObjectiveSpec, scope: Scope) -> Objective:
    stated = getattr(spec, key)
    if stated is None:
        return objective
    if isinstance(stated, AspirationSpec):
        texts = (stated.value,) if stated.value else stated.one_of
        if not texts or (stated.value and stated.one_of):
            raise stated.incomplete(stated.start, "an aspiration is a number, or `{one_of: [v1, v2, ...]}`")
        return objective._replace(
            aspirations=tuple(read_number(key, text, scope, objective.ranking) for text in texts)
        )
    if key == "tolerance" and stated.one_of:
        return objective._replace(
            choice_tolerances=tuple(_amount(text, scope, objective.ranking) for text in stated.one_of)
        )
    if isinstance(stated, SourceText):
        return with_key(objective, key, stated, stated, scope)
    return with_key(objective, key, *sides_of(stated, key, objective.sense == "target"), scope)


def with_key(
    objective: Objective, key: str, below: SourceText | None, above: SourceText | None, scope: Scope
) -> Objective:
    """The objective with one goal key set. A key without sides has the same text for both."""
    ranking = objective.ranking
    if key == "tolerance":
        return objective._replace(
            tolerance=(_amount(below, scope, ranking), _amount(above, scope, ranking)), worst=None
        )
    if key == "worst" and below == ANTI_IDEAL:
        return objective._replace(worst=ANTI_IDEAL, tolerance=None)
    if key == "worst" and below == NADIR and NADIR not in scope.meanings:
        return objective._replace(worst=NADIR, tolerance=None)
    if key == "give_up":
        return objective._replace(give_up=(_amount(below, scope, ranking),))
    if key == "worst" and below and below.lower().startswith("anti") and below not in scope.meanings:
        choice(below, [ANTI_IDEAL])
    first, second = (read_number(key, text, scope, ranking) if text else 1.0 for text in (below, above))
    match key:
        case "aspiration":
            return objective._replace(aspirations=(first,))
        case "worst":
            return objective._replace(worst=first, tolerance=None)
        case "reference":
            return objective._replace(reference=first)
        case "alpha":
            return objective._replace(alpha=first)
        case "weight":
            return objective._replace(weight=(first, second))
    return objective._replace(priority=(first, second))


def _amount(text: SourceText | None, scope: Scope, ranking: Ranking) -> Amount:
    if text is None:
        return Amount(0.0)
    values, is_share = read_amounts("tolerance", text, scope, ranking=ranking)
    return Amount(float(values[0]), is_share)


def _fit_piecewise(objective: Objective, spec: MembershipSpec, shape: Piecewise) -> Objective:
    best, worst = shape.ends
    if objective.sense != "target" and objective.sign * (worst - best) < 0:
        trend = "rise" if objective.sense == "maximize" else "fall"
        raise spec.start.wrong(
            f"to {objective.sense}, the degree must {trend} as the value grows: turn the points round"
        )
    checks = [("aspiration", aspiration, best) for aspiration in objective.aspirations]
    checks += [("tolerance", amount.of(best), abs(worst - best)) for amount in objective.tolerance or ()]
    checks += [("worst value", objective.worst, worst)] if isinstance(objective.worst, float) else []
    for check in checks:
        if error := contradiction(spec, *check):
            raise error
    return objective._replace(aspirations=(best,), tolerance=(Amount(abs(worst - best)),) * 2, worst=None)
