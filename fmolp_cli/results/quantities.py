"""The names of what a result can be asked for, such as `constraints.labour.slack`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

# The sections whose rows are the user's names, and the fields that a plan has for each.
PLAN_FIELDS: Mapping[str, tuple[str, ...]] = {
    "objectives": ("value", "degree", "under", "over"),
    "constraints": ("value", "degree", "slack", "left", "right", "possibility", "necessity"),
    "expressions": ("value",),
    "variables": ("value",),
}
YES_OR_NO = ("feasible", "pareto_optimal", "fuzzy_efficient")
# The sections of single numbers, and the names that a plan has in each.
PLAN_NUMBERS: Mapping[str, tuple[str, ...]] = {
    "result": ("satisfaction",),
    "checks": (*YES_OR_NO, "max_violation"),
}


class Quantity(NamedTuple):
    section: str
    name: str  # one member, or a whole indexed family
    field: str = "value"

    @property
    def is_yes_or_no(self) -> bool:
        return self.section == "checks" and self.name in YES_OR_NO

    @property
    def suffix(self) -> str:
        return "" if self.field == "value" else f".{self.field}"

    def qualified(self) -> str:
        return f"{self.section}.{self.name}{self.suffix}"


class Reading(NamedTuple):
    """One value of a quantity."""

    member: str | None  # None where there is no plan to read it from
    value: float  # NaN where the plan has none
    place: str = ""  # where in the result, as the end of a sentence


def spellings(text: str) -> Iterator[Quantity]:
    """Yield each way to cut `[SECTION.]NAME[.FIELD]`, since an imported name may hold dots itself."""
    for section in (*PLAN_NUMBERS, *PLAN_FIELDS):
        for rest in dict.fromkeys([text, text.removeprefix(f"{section}.")]):
            name, _, field = rest.rpartition(".")
            yield Quantity(section, rest.replace("`", ""))
            if name and "`" not in field:
                yield Quantity(section, name.replace("`", ""), field)
