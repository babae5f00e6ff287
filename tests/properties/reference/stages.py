"""Optimising one thing after another, each optimum held."""

from math import inf
from typing import NamedTuple

from scipy.optimize import brentq

from tests.properties.reference.algebra import maximum, unknown
from tests.properties.reference.goals import amount, every_choice

HOLD = 1e-9  # the slack on a held optimum
TIE = 1e-7


class NoOptimum(Exception):
    """Its argument is the status."""


class Stage(NamedTuple):
    name: str
    value: float


class Branch(NamedTuple):
    goals: tuple
    rows: list


def optimum(objective, rows):
    return checked(maximum(objective, rows)[0])


def checked(value):
    if abs(value) == inf:
        raise NoOptimum("unbounded" if value > 0 else "infeasible")
    return value


def highest_level(rows, goals, share=lambda goal: 1):
    """The largest λ at which every goal can have the degree share × λ; -inf if the rows cannot hold."""
    spare = unknown("spare t")

    def margin(level):
        reached = [
            row for goal in goals for row in goal.within(-1 * spare + goal.shape.reach(share(goal) * level))
        ]
        return maximum(spare, [*rows, *reached, spare <= 1])[0]

    top = 1 / max(map(share, goals), default=1)
    if (at_top := margin(top)) > -1e-9:
        return top
    if at_top == -inf:
        return -inf
    return 0.0 if margin(0) < 1e-9 else brentq(margin, 0, top, xtol=1e-12)


class Stages:
    """The plans still in the running, as a union of polyhedra."""

    def __init__(self, rows, goals):
        self.branches = [Branch(chosen, rows) for chosen in every_choice(goals)]

    def require(self, rows_of):
        self.branches = [
            Branch(goals, rows + [row for goal in goals for row in rows_of(goal)])
            for goals, rows in self.branches
        ]

    def keep_best(self, value_of):
        values = [value_of(branch) for branch in self.branches]
        best = checked(max(values))
        tied = best - TIE * max(1, abs(best))
        self.branches = [branch for branch, value in zip(self.branches, values, strict=True) if value >= tied]
        return best

    def maximise(self, name, expression, give_up=()):
        best = self.keep_best(lambda branch: maximum(expression, branch.rows)[0])
        held = expression >= best - max([HOLD * max(1, abs(best)), *(amount(one, best) for one in give_up)])
        self.branches = [Branch(goals, [*rows, held]) for goals, rows in self.branches]
        return Stage(name, best)

    def minimise(self, name, expression):
        stage = self.maximise(name, -1 * expression)
        return stage._replace(value=-stage.value)

    def raise_level(self, name, share=lambda goal: 1):
        level = self.keep_best(lambda branch: highest_level(branch.rows, branch.goals, share))
        self.require(lambda goal: goal.at_least(max(0, share(goal) * level - HOLD)))
        return Stage(name, level)
