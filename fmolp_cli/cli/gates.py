"""`--require`: a condition tied to one quantity of the problem, then held against its plans."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fmolp_cli.base.errors import Diagnostics, invalid, quoted, suggestion
from fmolp_cli.base.names import Family, Names
from fmolp_cli.cli.conditions import IS_TRUE, Condition, parse_condition
from fmolp_cli.cli.plans import Placed
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.solution import Solution

_YES_OR_NO = ("feasible", "pareto_optimal", "fuzzy_efficient")

# The sections of a result that a condition can name, and what each reports of a name.
_FIELDS = {
    "result": ("value",),
    "checks": ("value",),
    "objectives": ("value", "degree", "under", "over"),
    "constraints": ("value", "degree", "slack"),
    "variables": ("value",),
}


class Quantity(NamedTuple):
    section: str
    name: str  # one member, or a whole indexed family
    field: str

    @property
    def is_yes_or_no(self) -> bool:
        return self.section == "checks" and self.name in _YES_OR_NO

    @property
    def suffix(self) -> str:
        return "" if self.field == "value" else f".{self.field}"

    def qualified(self) -> str:
        return f"{self.section}.{self.name}{self.suffix}"

    def values(self, solution: Solution) -> Iterator[tuple[str, float | None]]:
        """Each member's value; all four points of a fuzzy variable."""
        variables, constraints = solution.variables, solution.constraints
        match self.section:
            case "result":
                yield self.name, solution.satisfaction
            case "checks":
                yield self.name, getattr(solution.checks, self.name)
            case "objectives" if self.name in solution.objectives:
                yield self.name, getattr(solution.objectives[self.name], self.field)
            case "constraints":
                for number in constraints.names.select(self.name).tolist():
                    yield constraints.names[number], float(getattr(constraints, self.field)[number])
            case "variables":
                for number in variables.names.select(self.name).tolist():
                    name = variables.names[number]
                    yield from ((name, point) for point in dict.fromkeys(variables.points[number].tolist()))


class Gate(NamedTuple):
    condition: Condition
    quantity: Quantity

    @staticmethod
    def of(text: str, problem: Problem) -> Gate:
        """Raises `InvalidInput`."""
        condition = parse_condition(text)
        quantity = _resolve(condition, _sections(problem))
        if not condition.comparisons and not quantity.is_yes_or_no:
            advice = f'compare it, in quotes for the shell: --require "{condition.quantity} >= 0.5"'
            raise invalid(f"`{condition.quantity}` is a number: {advice}", condition.position)
        return Gate(condition._replace(comparisons=condition.comparisons or (IS_TRUE,)), quantity)

    @property
    def needs_whole_plan(self) -> bool:
        """A sweep keeps and tests its points' plans only when asked to."""
        return self.quantity.section not in ("result", "objectives")

    def failure(self, plans: Sequence[Placed]) -> str | None:
        """Where the condition first fails, and how often; None if it holds throughout."""
        misses = (f"{miss}{place}" for place, solution in plans for miss in self._misses(solution))
        if (first := next(misses, None)) is None:
            return None
        more = sum(1 for _ in misses)
        return f"{self.condition.text}: {first}{f' (and {more:,} more)' if more else ''}"

    def _misses(self, solution: Solution | None) -> Iterator[str]:
        if solution is None or solution.checks is None:
            yield "there is no plan"
            return
        for name, value in list(self.quantity.values(solution)) or [(self.quantity.name, None)]:
            if value is None or math.isnan(value):
                yield f"{name}{self.quantity.suffix} has no value"
            elif not all(comparison.holds(value) for comparison in self.condition.comparisons):
                shown = str(value).lower() if self.quantity.is_yes_or_no else f"{round(value, 9) + 0.0:.9g}"
                yield f"{name}{self.quantity.suffix} is {shown}"


def gates_of(texts: Iterable[str], problem: Problem) -> list[Gate]:
    faults, gates = Diagnostics(), []
    for text in texts:
        with faults.collecting():
            gates.append(Gate.of(text, problem))
    faults.raise_any()
    return gates


def _sections(problem: Problem) -> dict[str, Names]:
    return {
        "result": Names([Family("satisfaction")]),
        "checks": Names(map(Family, (*_YES_OR_NO, "max_violation"))),
        "objectives": Names(Family(objective.name) for objective in problem.objectives),
        "constraints": problem.constraints.names,
        "variables": problem.variables.names,
    }


def _readings(text: str) -> Iterator[Quantity]:
    """Each way to cut `[SECTION.]NAME[.FIELD]`, since an imported name may hold dots itself."""
    for section in _FIELDS:
        for rest in dict.fromkeys([text, text.removeprefix(f"{section}.")]):
            name, _, field = rest.rpartition(".")
            yield Quantity(section, rest.replace("`", ""), "value")
            if "`" not in field:
                yield Quantity(section, name.replace("`", ""), field)


def _resolve(condition: Condition, sections: dict[str, Names]) -> Quantity:
    text, position = condition.quantity, condition.position
    named = [each for each in _readings(text) if len(sections[each.section].select(each.name))]
    meanings = [each for each in named if each.field in _FIELDS[each.section]]
    if len(meanings) == 1:
        return meanings[0]
    if meanings:
        spellings = quoted((meaning.qualified() for meaning in meanings), "or")
        raise invalid(f"`{text}` has more than one meaning: write {spellings}", position)
    if named:
        section, name, field = named[0]
        fields = quoted((f".{each}" for each in _FIELDS[section]), "or")
        raise invalid(f"`{name}` has no `.{field}`: use {fields}", position)
    raise invalid(f"`{text}` is not in this problem: {_advice(text, sections)}", position)


def _advice(text: str, sections: dict[str, Names]) -> str:
    stem, _, field = text.rpartition(".")
    name = stem if any(field in fields for fields in _FIELDS.values()) else text
    family = name.partition("[")[0]
    for names in sections.values():
        if (at := names.declared.get(family)) is not None and len(names.families[at].members):
            return suggestion(name, names.families[at].labels())
    declared = (each for names in sections.values() for each in names.declared)
    return suggestion(
        name, declared, "name `satisfaction`, an objective, a constraint, a variable or a check"
    )
