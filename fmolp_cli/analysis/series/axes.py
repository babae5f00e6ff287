"""`--param P`, `P=START:STOP:STEP` and `P=V1,V2,...` as lists of values."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fmolp_cli.base import limits
from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostics, invalid
from fmolp_cli.fuzzy.numbers import is_fuzzy
from fmolp_cli.fuzzy.readings import BY_RANK, WAY_NUMBERS
from fmolp_cli.language.reading import read_number
from fmolp_cli.language.symbols import Data
from fmolp_cli.language.text import SourceText
from fmolp_cli.methods.dispatch import stated_choice
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.problem.changes import edited, number_setting, split_at_equals
from fmolp_cli.problem.constraints import NOT_STATED
from fmolp_cli.problem.keys import DEGREE, KEYS
from fmolp_cli.problem.parameters import SIDES, Parameter
from fmolp_cli.problem.problem import Problem, Setting
from fmolp_cli.problem.spellings import resolve


class Axis(NamedTuple):
    spelling: SourceText
    parameter: Parameter
    values: Sequence[float]
    unit: str  # `%` or nothing

    def setting(self, value: float) -> Setting:
        return number_setting(self.spelling, value, self.unit)


def read_axes(problem: Problem, options: Sequence[str]) -> list[Axis]:
    if not options:
        raise invalid("a sweep needs a parameter: name one, such as `alpha`")
    faults = Diagnostics()
    axes: list[Axis] = []
    for option in options:
        with faults.collecting():
            axis = _axis(problem, SourceText.of_option("--param", option))
            if any(axis.spelling == other.spelling for other in axes):
                raise axis.spelling.wrong(
                    f"`{axis.spelling}` is swept twice: list its values in one `--param`"
                )
            for value in (min(axis.values), max(axis.values)):
                stated_choice(edited(problem, [axis.setting(value)]))
            axes.append(axis)
    faults.raise_any()
    limits.GRID_POINTS.check(math.prod(len(axis.values) for axis in axes), axes[-1].spelling.position)
    return axes


def _axis(problem: Problem, option: SourceText) -> Axis:
    spelling, text = split_at_equals(option)
    parameter = resolve(problem, spelling)
    if parameter.aspect == "file":
        raise spelling.wrong("a sweep runs over numbers: give each file a scenario")
    if text is None:
        return Axis(spelling, parameter, *_default_values(problem, parameter, spelling))
    parts = [part.strip() for part in text.split(":" if ":" in text else ",")]
    unit = "%" if any(part.endswith("%") for part in parts) else ""
    if not all(parts) or (":" in text and len(parts) != 3) or "(" in text:
        raise text.wrong(
            "these are no values to sweep: write `START:STOP:STEP` or `V1,V2,...`, in crisp numbers"
        )
    values = [read_number("value", text.reworded(part.removesuffix("%")), problem.scope) for part in parts]
    if unit and any(value and not part.endswith("%") for part, value in zip(parts, values, strict=True)):
        raise text.wrong("this mixes percentages and amounts: write `%` after every value, or after none")
    return Axis(spelling, parameter, _stepped(text, *values) if ":" in text else values, unit)


def _stepped(text: SourceText, *ends_and_step: float) -> list[float]:
    """Step in decimal fractions, so that 0.1 + 0.2 is 0.3 and STOP is met."""
    start, stop, step = (Fraction(repr(number)) for number in ends_and_step)
    if step == 0:
        raise text.wrong("a step of 0 never reaches STOP: give another")
    if (stop - start) / step < 0:
        raise text.wrong("this range is empty: swap START and STOP, or change the sign of the step")
    count = math.floor((stop - start) / step + Fraction(1, 10**9)) + 1
    limits.GRID_POINTS.check(count, text.position)
    whole = math.lcm(start.denominator, step.denominator)
    first, stride = int(start * whole), int(step * whole)
    values = [(first + number * stride) / whole for number in range(count)]
    return [*values[:-1], float(stop) if abs(values[-1] - stop) < 1e-8 * abs(step) else values[-1]]


def _default_values(problem: Problem, parameter: Parameter, spelling: SourceText) -> tuple[list[float], str]:
    options = stated_choice(problem).method.options if parameter.section == "method" else ()
    is_share = any(
        option.name == parameter.key and (option.least, option.most) == (0, 1) for option in options
    )
    if is_share or (parameter.section not in ("data", "method") and KEYS[parameter.key].rule is DEGREE):
        return [tenths / 10 for tenths in range(11)], ""
    if parameter.section == "method" and parameter.key not in (option.name for option in options):
        stated_choice(edited(problem, [number_setting(spelling, 1)]))  # names the real ones
    if parameter.key == "priority" and parameter.section != "data":
        raise spelling.wrong(f"priorities are whole numbers: list some, as in `{spelling}=1,2,3`")
    if parameter.aspect == "spread":
        return [5.0 * step for step in range(11)], "%"
    values, unit = _present_values(problem, parameter)
    if not (len(values) and np.isfinite(values).all() and values.all() and (values == values[0]).all()):
        fault = f"`{spelling}` has no single value other than 0 to sweep around"
        raise spelling.wrong(f"{fault}: give a range, as in `{spelling}=START:STOP:STEP`")
    return sorted(float(f"{values[0] * tenths / 10:.15g}") for tenths in range(5, 16)), unit


def _present_values(problem: Problem, parameter: Parameter) -> tuple[Floats, str]:
    section, key, members, _, aspect, _ = parameter
    sides = slice(SIDES.index(aspect), SIDES.index(aspect) + 1) if aspect in SIDES else slice(None)
    if aspect == "scale":
        return np.ones(1), ""
    if section == "data":
        return problem.scope.ranking(_present_points(problem, parameter)), ""
    if section == "variables":
        return problem.variables.table[key][members], ""
    if section == "method":
        value = stated_choice(problem).options.get(key)
        return np.array([value] if isinstance(value, float) else []), ""
    constraints = problem.constraints
    owner = problem.objectives[members[0]] if section == "objectives" else None
    ranking, shape = (
        (owner or constraints.group_of(members[0])).ranking,
        (owner or constraints.group_of(members[0])).shape,
    )
    if key == "coef":
        return ranking(_present_points(problem, parameter)), ""
    if key == "steepness":
        return np.array([getattr(shape, key)]), ""
    if owner and key in ("tolerance", "give_up"):
        amounts = (getattr(owner, key) or ())[sides]
        return _amounts(np.array([one.value for one in amounts]), any(one.is_share for one in amounts))
    if owner:
        stated = owner.aspirations if key == "aspiration" else getattr(owner, key)
        return np.array([] if stated is None or isinstance(stated, str) else stated, dtype=float).ravel(), ""
    rows = constraints.rows[members]
    if key == "tolerance":
        return _amounts(rows[key][:, sides].ravel(), bool(rows["tolerance_is_share"][:, sides].any()))
    if key in ("rhs", "low", "high"):
        ends = ranked_limits(constraints)[members][:, {"rhs": [0, 1], "low": [0], "high": [1]}[key]]
        return ends[np.isfinite(ends)], ""
    return rows[key], ""


def _amounts(values: Floats, are_shares: bool) -> tuple[Floats, str]:
    return (values * 100, "%") if are_shares else (values, "")


def lost_spreads(problem: Problem, axes: Sequence[Axis]) -> Iterator[str]:
    """A swept value is crisp. That changes the problem where more than a number's rank counts."""
    ways = {problem.reading.number, *np.unique(problem.constraints.rows["way"]).tolist()} - {NOT_STATED}
    by_measure = any(objective.reading for objective in problem.objectives)
    swept_way = any(axis.parameter.key in WAY_NUMBERS for axis in axes)
    if ways == {BY_RANK.number} and not (problem.variables.fuzzy.any() or by_measure or swept_way):
        return
    for spelling, parameter, *_ in axes:
        if is_fuzzy(_present_points(problem, parameter)).any() and not _is_surrounded(problem, parameter):
            yield (
                f"`{spelling}` is fuzzy and each point makes it crisp, so none is today's problem: to keep "
                "its spread, sweep its `.scale`, or a `shift` under `data` in `tri(a, b, c) + shift`"
            )


def _is_surrounded(problem: Problem, parameter: Parameter) -> bool:
    data = problem.scope.data.get(parameter.key) if parameter.section == "data" else None
    return bool(data and data.spread)


def _present_points(problem: Problem, parameter: Parameter) -> Floats:
    """Return the points of data, a coefficient or a limit, which may be fuzzy. Other parameters have none."""
    section, key, members, variable, aspect, _ = parameter
    constraints = problem.constraints
    if section == "data" and not aspect:
        data = problem.scope.symbols[key]
        assert isinstance(data, Data)
        return data.points[members]
    if section == "data":
        return np.zeros((0, 1))
    if key == "coef":
        terms = (
            problem.objectives[members[0]].expression.terms
            if section == "objectives"
            else constraints.left.entries(constraints.left.row == members[0])
        )
        points: Floats = terms.points[terms.variable == variable].sum(axis=0, keepdims=True)
        return points
    if key in ("rhs", "low", "high"):
        return np.concatenate(
            [constraints.rows[end][members] for end in ("low", "high") if key in ("rhs", end)]
        )
    return np.zeros((0, 1))
