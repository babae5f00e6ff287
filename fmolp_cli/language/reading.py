"""Reading the text of a key: an expression, loops, or a number with its allowed range."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.fuzzy.rankings import Ranking
from fmolp_cli.language import loops, nodes, syntax
from fmolp_cli.language.binder import Binder
from fmolp_cli.language.contexts import ONCE, IndexContext
from fmolp_cli.language.fuzzy_evaluator import FuzzyEvaluator
from fmolp_cli.language.linear import Linear
from fmolp_cli.language.parser import parse_expression, parse_loops
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import SourceText, Supplied
from fmolp_cli.language.tree import Tree

LARGEST = 1e30  # solvers and model files take this for infinity
PLAIN_NUMBER = re.compile(r"[+-]?([0-9]{1,25}(\.[0-9]*)?|\.[0-9]+)")
_YAML_INFINITY = re.compile(r"([+-]?)\.?inf(inity)?", re.IGNORECASE)


class Rule(NamedTuple):
    """The values that a key allows."""

    holds: Callable[[Floats], Mask]
    advice: str
    allows_infinity: bool = False


@contextmanager
def reading(text: SourceText) -> Iterator[None]:
    """Let faults in arithmetic show as NaN, which is then refused, and refuse what is nested too deeply."""
    try:
        with np.errstate(all="ignore"):
            yield
    except RecursionError:
        advice = "take out some brackets, or declare each name before those that use it"
        raise text.wrong(f"this is nested too deeply to read: {advice}") from None


def read_loops(text: SourceText | None, scope: Scope) -> IndexContext:
    if text is None:
        return ONCE
    with reading(text):
        return loops.expand(Binder(text, scope), parse_loops(text, scope), ONCE)


def read_syntax(text: SourceText, scope: Scope) -> syntax.Expression:
    with reading(text):
        return parse_expression(text, scope)


def read_tree(text: SourceText, scope: Scope, context: IndexContext = ONCE) -> Tree:
    if isinstance(text, Supplied) and isinstance(text.value, np.ndarray):
        return Binder(text, scope).written(text.value.reshape(1, -1).repeat(context.size, axis=0), 0, text)
    if isinstance(text, Supplied):
        raise text.wrong(f"one number is expected here, not {text}")
    if PLAIN_NUMBER.fullmatch(text):
        return nodes.Constant(np.full((context.size, 1), float(text)))
    if re.fullmatch(r"\.?nan", text, re.IGNORECASE) and text not in scope:
        raise text.wrong(f"`{text}` is not a number: write one, or delete the key")
    if text not in scope and (infinite := _infinity(text)):
        return nodes.Constant(np.full((context.size, 1), infinite))
    with reading(text):
        return Binder(text, scope).tree(parse_expression(text, scope), context)


def linear_of(
    tree: Tree,
    text: SourceText,
    scope: Scope,
    ranking: Ranking | None = None,
    *,
    at: int = 0,
    allows_infinity: bool = False,
) -> Linear:
    """Evaluate a tree that was bound from `text`. With `allows_infinity`, its constant may be `inf`."""
    with reading(text):
        value = FuzzyEvaluator(scope, text, ranking).linear(tree)
    constant = value.constant
    if allows_infinity:
        constant = constant[~(np.isinf(constant[:, 0]) & (constant[:, 0] == constant[:, -1]))]
    if not all(np.abs(points).max(initial=0) <= LARGEST for points in (value.terms.points, constant)):
        advice = "`inf` is for bounds and the ends of rows only, so leave it out"
        raise text.wrong(f"a number here passes {LARGEST:g}: {advice}", at)
    return value


def read_linear(text: SourceText, scope: Scope, context: IndexContext = ONCE) -> Linear:
    return linear_of(read_tree(text, scope, context), text, scope)


def points_of(tree: Tree, text: SourceText, scope: Scope, *, allows_infinity: bool = False) -> Floats:
    if tree.varies:
        raise text.wrong("this holds a variable: use only numbers and data here")
    return linear_of(tree, text, scope, allows_infinity=allows_infinity).constant


def read_points(
    text: SourceText, scope: Scope, context: IndexContext = ONCE, *, allows_infinity: bool = False
) -> Floats:
    """Read a number that may be fuzzy, for each pass."""
    if PLAIN_NUMBER.fullmatch(text) and not isinstance(text, Supplied):
        return np.full((context.size, 1), float(text))
    return points_of(read_tree(text, scope, context), text, scope, allows_infinity=allows_infinity)


def _infinity(text: str) -> float | None:
    if len(text) > 400:
        return None
    word = text.replace("−", "-").replace("∞", "inf").strip()
    try:
        value = float(f"{match[1]}inf" if (match := _YAML_INFINITY.fullmatch(word)) else word)
    except ValueError:
        return None
    return math.copysign(math.inf, value) if abs(value) > LARGEST else None


def read_numbers(
    key: str,
    text: SourceText,
    scope: Scope,
    context: IndexContext = ONCE,
    ranking: Ranking | None = None,
    rule: Rule | None = None,
) -> Floats:
    """Read the ranked value of `key` for each pass, within the range that `rule` allows."""
    may_be_infinite = bool(rule and rule.allows_infinity)
    values = (ranking or scope.ranking)(read_points(text, scope, context, allows_infinity=may_be_infinite))
    if may_be_infinite:
        values = np.where(np.abs(values) >= LARGEST, np.copysign(np.inf, values), values)
    if rule and not (holds := rule.holds(values)).all():
        wrong = int(holds.argmin())
        raise text.wrong(f"`{key}` is {values[wrong]:g}{context.describe(wrong)}, but it {rule.advice}")
    return values


def read_number(key: str, text: SourceText, scope: Scope, ranking: Ranking | None = None) -> float:
    return float(read_numbers(key, text, scope, ONCE, ranking)[0])


def read_amounts(
    key: str,
    text: SourceText,
    scope: Scope,
    context: IndexContext = ONCE,
    ranking: Ranking | None = None,
    rule: Rule | None = None,
) -> tuple[Floats, bool]:
    """Read absolute amounts, or shares where the text ends in `%`, and say which they are."""
    is_share = text.rstrip().endswith("%")
    if isinstance(text, Supplied):
        return read_numbers(key, text, scope, context, ranking, rule), is_share
    number = text.reworded(text.rstrip()[:-1]) if is_share else text
    values = read_numbers(key, number, scope, context, ranking, rule)
    if not PLAIN_NUMBER.fullmatch(number) and (doubt := _doubtful_percentage(key, number, scope, is_share)):
        scope.warn(doubt, text.position)
    return values / 100 if is_share else values, is_share


def _doubtful_percentage(key: str, text: SourceText, scope: Scope, is_share: bool) -> str | None:
    match read_syntax(text, scope):
        case syntax.Reference(_, name) if not is_share and name in scope.data and scope.data[name].in_percent:
            advice = f"for a share, write `100 {text}%`"
            return f"`{name}` is written with `%`, but this `{key}` takes 5% for the amount 0.05: {advice}"
        case syntax.Product(_, ((_, syntax.Reference()), *_, (False, syntax.Number(_, percent)))) if is_share:
            advice = f"for an amount, put the percentage first, as in `{percent:g}% * demand`"
            return f"this `{key}` ends in `%`, so all of `{text}` is taken for a percentage: {advice}"
    return None
