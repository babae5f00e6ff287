"""From a document to crisp objectives and limits."""

from copy import copy
from itertools import pairwise
from typing import NamedTuple

from tests.properties.reference.algebra import Linear, total, unknown
from tests.properties.reference.document import SENSES, sense_of
from tests.properties.reference.fuzzy import points, rank, weighted
from tests.properties.reference.goals import Goal, Side, amount, at_alpha, goal_of, side_of

POINTS_OF = {"fuzzy": (0, 1, 2, 3), "fuzzy-triangular": (0, 1, 1, 3)}


class Objective(NamedTuple):
    value: Linear
    fuzzy: list  # an expression for each of the four points
    sign: int  # 1 to maximise, -1 to minimise, 0 for a target
    keys: dict

    @property
    def gain(self):
        return self.sign * self.value


class Model:
    def __init__(self, document):
        self.ranking = document.get("ranking", "yager")
        self.variables = {}  # name to four expressions, all the same for a crisp variable
        self.limits = {}  # bounds and constraints, under the names that a conflict uses
        for name, keys in document["variables"].items():
            self._add_variable(name, keys)
        self.objectives = {}
        for name, keys in document["objectives"].items():
            stated = keys[sense_of(keys)]
            value = self._ranked(stated, keys.get("ranking", self.ranking))
            self.objectives[name] = Objective(value, self._points(stated), SENSES[sense_of(keys)], keys)
        for name, keys in document["constraints"].items():
            sides = [side_of(keys, *limit, keys.get("tolerance", 0)) for limit in self._limits(keys)]
            self.limits[name] = goal_of(name, keys, [sides])

    @property
    def flexible(self):
        return [goal for goal in self.limits.values() if goal.stretches]

    @property
    def rows(self):
        """What makes a plan feasible."""
        return at_alpha(self.limits.values())

    def is_feasible(self, plan):
        whole = {column.name for four in self.variables.values() for column in four[0].terms if column.whole}
        holds = all(row.at(plan) <= 1e-6 * max(1, abs(row.constant)) for row in self.rows)
        return holds and all(plan[name] == round(plan[name]) for name in whole)

    def moved(self, name, step, directions=(-1, 1)):
        """The model with one right-hand side or bound moved, and its tolerance held."""
        changed = copy(self)
        changed.limits = self.limits | {name: self.limits[name].moved(step, directions)}
        return changed

    def fixed_at(self, plan):
        """The model with no other plan left, up to rounding."""
        columns = {column for four in self.variables.values() for point in four for column in point.terms}
        sides = [
            Side(Linear({c: 1}), plan[c.name] + way * 1e-6, way)
            for c in sorted(columns, key=str)
            for way in (-1, 1)
        ]
        changed = copy(self)
        changed.limits = self.limits | {"plan": Goal("plan", (sides,))}
        return changed

    def _add_variable(self, name, keys):
        kind = keys.get("type")
        if kind in POINTS_OF:
            four = [unknown((name, point)) for point in POINTS_OF[kind]]
            rows = [lower <= upper for lower, upper in pairwise(four)]
            if "max_spread" in keys:
                spread = keys["max_spread"]
                share = isinstance(spread, str)
                rows.append(
                    four[3] - four[0] <= amount(spread, 1) * (weighted(four, self.ranking) if share else 1)
                )
            self._add_hard(f"{name}.points", [Side(row, 0, 1) for row in rows])
        else:
            four = [unknown(name, whole=kind in ("integer", "binary"))] * 4
        self.variables[name] = four
        if keys.get("min") != "-inf":
            self._add_hard(f"{name}.min", [Side(four[0], keys.get("min", 0), -1)])
        if "max" in keys or kind == "binary":
            self._add_hard(f"{name}.max", [Side(four[3], keys.get("max", 1), 1)])

    def _add_hard(self, name, sides):
        self.limits[name] = Goal(name, (sides,))

    def _points(self, expression):
        def point(k):
            factors = ((points(coefficient)[k], name) for name, coefficient in expression.terms.items())
            return total(
                factor * self.variables[name][k if factor >= 0 else 3 - k] for factor, name in factors
            )

        return [point(k) + expression.constant for k in range(4)]

    def _ranked(self, expression, ranking):
        if ranking != "centroid":
            return weighted(self._points(expression), ranking)
        terms = (rank(number, ranking) * self.variables[name][0] for name, number in expression.terms.items())
        return total(terms) + expression.constant

    def _limits(self, keys):
        """Each (value, limit, direction) that a constraint comes to."""
        relation, ranking = keys["expr"], keys.get("ranking", self.ranking)
        left = self._points(relation.left)
        for limit, direction in ((relation.low, -1), (relation.high, 1)):
            if limit is None:
                continue
            if "feasibility" in keys:
                degree = keys["feasibility"] / (2 if relation.low == relation.high else 1)
                upper = degree if direction > 0 else 1 - degree  # the share of the left's upper points
                yield _expected(left, upper), _expected(points(limit), 1 - upper), direction
            elif keys.get("compare") == "points":
                yield from ((left[k], points(limit)[k], direction) for k in range(4))
            else:
                yield self._ranked(relation.left, ranking), rank(limit, ranking), direction


def _expected(four, upper):
    return (1 - upper) * (four[0] + four[1]) / 2 + upper * (four[2] + four[3]) / 2
