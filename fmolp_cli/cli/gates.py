"""`--require`: a condition tied to one quantity of the problem, then held against a result."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from fmolp_cli.base.errors import Diagnostics, invalid, quoted, suggestion
from fmolp_cli.base.names import Family, Names
from fmolp_cli.cli.conditions import IS_TRUE, Condition, parse_condition
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.indexed_table import rows_called
from fmolp_cli.results.quantities import PLAN_FIELDS, PLAN_NUMBERS, Quantity, spellings
from fmolp_cli.results.result import Result


class _Nameable(NamedTuple):
    """What a condition can name in one section of a result."""

    names: Names
    fields: tuple[str, ...]


class Gate(NamedTuple):
    condition: Condition
    quantity: Quantity

    @staticmethod
    def of(text: str, problem: Problem, kind: type[Result] = Result) -> Gate:
        """Resolve the condition for a result of this `kind`. Raises `InvalidInput`."""
        condition = parse_condition(text)
        quantity = _resolve(condition, _sections(problem, kind.QUANTITIES))
        if not condition.comparisons and not quantity.is_yes_or_no:
            advice = f'compare it, in quotes for the shell: --require "{condition.quantity} >= 0.5"'
            raise invalid(f"`{condition.quantity}` is a number: {advice}", condition.position)
        return Gate(condition._replace(comparisons=condition.comparisons or (IS_TRUE,)), quantity)

    @property
    def needs_whole_plan(self) -> bool:
        """A sweep keeps and tests its points' plans only when asked to."""
        return self.quantity.section not in ("result", "objectives")

    def failure(self, result: Result) -> str | None:
        """Say where the condition first fails, and how often. Return None if it holds throughout."""
        misses = self._misses(result)
        if (first := next(misses, None)) is None:
            return None
        more = sum(1 for _ in misses)
        return f"{self.condition.text}: {first}{f' (and {more:,} more)' if more else ''}"

    def _misses(self, result: Result) -> Iterator[str]:
        for member, value, place in result.readings(self.quantity):
            if member is None:
                yield f"there is no plan{place}"
            elif math.isnan(value):
                yield f"{member}{self.quantity.suffix} has no value{place}"
            elif not all(comparison.holds(value) for comparison in self.condition.comparisons):
                yield f"{member}{self.quantity.suffix} is {self._shown(value)}{place}"

    def _shown(self, value: float) -> str:
        return str(bool(value)).lower() if self.quantity.is_yes_or_no else f"{round(value, 9) + 0.0:.9g}"


def gates_of(texts: Iterable[str], problem: Problem, kind: type[Result] | None = None) -> list[Gate]:
    faults, gates = Diagnostics(), []
    for text in texts:
        with faults.collecting():
            gates.append(Gate.of(text, problem, kind or Result))
    faults.raise_any()
    return gates


def _sections(problem: Problem, added: Mapping[str, tuple[str, ...]]) -> dict[str, _Nameable]:
    declared = {
        "objectives": Names(Family(objective.name) for objective in problem.objectives),
        "constraints": problem.constraints.names,
        "expressions": problem.expressions.names,
        "variables": problem.variables.names,
    }
    sections = {
        section: _Nameable(Names(map(Family, (*names, *added.get(section, ())))), ("value",))
        for section, names in PLAN_NUMBERS.items()
    }
    for section, fields in PLAN_FIELDS.items():
        sections[section] = _Nameable(declared[section], (*fields, *added.get(section, ())))
    return sections


def _resolve(condition: Condition, sections: Mapping[str, _Nameable]) -> Quantity:
    text, position = condition.quantity, condition.position
    named = [each for each in spellings(text) if len(rows_called(each.name, sections[each.section].names))]
    meanings = [each for each in named if each.field in sections[each.section].fields]
    if len(meanings) == 1:
        return meanings[0]
    if meanings:
        choices = quoted((meaning.qualified() for meaning in meanings), "or")
        raise invalid(f"`{text}` has more than one meaning: write {choices}", position)
    if named:
        section, name, field = named[0]
        fields = quoted((f".{each}" for each in sections[section].fields), "or", most=20)
        raise invalid(f"`{name}` has no `.{field}`: use {fields}", position)
    raise invalid(f"`{text}` is not in this problem: {_advice(text, list(sections.values()))}", position)


def _advice(text: str, sections: list[_Nameable]) -> str:
    stem, _, field = text.rpartition(".")
    name = stem if any(field in fields for _, fields in sections) else text
    family = name.partition("[")[0]
    for names, _ in sections:
        if (at := names.declared.get(family)) is not None and len(names.families[at].members):
            return suggestion(name, names.families[at].labels())
    declared = (each for names, _ in sections for each in names.declared)
    kinds = "an objective, a constraint, an expression, a variable or a check"
    return suggestion(name, declared, f"name `satisfaction`, {kinds}")
