"""One form for bounds, constraints and objectives' aspirations."""

from dataclasses import dataclass, field, replace
from itertools import product
from math import inf

from tests.properties.reference.algebra import Linear
from tests.properties.reference.fuzzy import Shape


@dataclass(frozen=True)
class Side:
    """One limit, on one side of one expression."""

    value: Linear
    limit: float
    direction: int  # 1 if the value should not lie above the limit, -1 if not below
    tolerance: float | None = 0  # 0 is hard; None is a goal without degrees
    weight: float = 1
    priority: int = 1

    @property
    def shortfall(self):
        return self.direction * (self.value - self.limit)

    def t(self, plan):
        shortfall = self.shortfall.at(plan)
        if self.tolerance == 0:
            return 0 if shortfall <= 1e-6 * max(1, abs(self.limit)) else inf
        return max(0, shortfall / self.tolerance)


@dataclass(frozen=True)
class Goal:
    name: str
    choices: tuple  # lists of sides, of which one list counts; only `one_of` and `when` give several
    shape: Shape = field(default_factory=Shape)
    alpha: float = 0
    weight: float = 1
    reference: float = 1

    @property
    def sides(self):
        (only,) = self.choices
        return only

    def of(self, value):
        """The same goal, on another expression of the objective."""
        own = self.choices[0][0].value
        choices = [
            [replace(s, value=value) if s.value is own else s for s in sides] for sides in self.choices
        ]
        return replace(self, choices=tuple(choices))

    @property
    def has_degree(self):
        return all(side.tolerance is not None for side in self.choices[0])

    @property
    def stretches(self):
        return any(side.tolerance != 0 for side in self.choices[0])

    def t(self, plan):
        return min(max(side.t(plan) for side in sides) for sides in self.choices)

    def degree(self, plan):
        return self.shape.degree(self.t(plan)) if self.has_degree else None

    def within(self, t):
        """Rows that keep the shortfall within t tolerances; t is a number or an expression."""
        return [side.shortfall <= side.tolerance * t for side in self.sides]

    def at_least(self, degree):
        return self.within(self.shape.reach(degree))

    def moved(self, step, directions=(-1, 1)):
        sides = [replace(s, limit=s.limit + step) if s.direction in directions else s for s in self.sides]
        return replace(self, choices=(sides,))


def every_choice(goals):
    """The goals again, once for each combination of their choices."""
    return product(*([replace(goal, choices=(sides,)) for sides in goal.choices] for goal in goals))


def at_alpha(goals):
    return [row for goal in goals for row in goal.at_least(goal.alpha)]


def by_side(stated, direction):
    return stated["above" if direction > 0 else "below"] if isinstance(stated, dict) else stated


def amount(stated, whole):
    """A number, or a percentage of `whole`."""
    return float(stated[:-1]) / 100 * abs(whole) if isinstance(stated, str) else stated


def side_of(keys, value, limit, direction, tolerance):
    """A side with the weight and priority that the file states for it."""
    weight, priority = (by_side(keys.get(key, 1), direction) for key in ("weight", "priority"))
    return Side(value, limit, direction, amount(by_side(tolerance, direction), limit), weight, priority)


def goal_of(name, keys, choices, shape=None):
    weight = keys.get("weight", 1)
    shape = shape or Shape(**keys.get("membership", {}))
    weight = 1 if isinstance(weight, dict) else weight
    return Goal(name, tuple(choices), shape, keys.get("alpha", 0), weight, keys.get("reference", 1))
