"""The payoff table, and the objectives' goals with every missing value filled in."""

from functools import cached_property

from tests.properties.reference.algebra import maximum
from tests.properties.reference.fuzzy import Shape, rank
from tests.properties.reference.goals import Side, goal_of, side_of
from tests.properties.reference.stages import HOLD, NoOptimum, checked, highest_level, optimum


class Derived:
    """All that is derived from a model by solving it. Used with a changed model, it holds the goals."""

    def __init__(self, model):
        self.model = model
        self.directed = {name: objective for name, objective in model.objectives.items() if objective.sign}

    @cached_property
    def strict_rows(self):
        level = checked(highest_level(self.model.rows, self.model.flexible))
        held = level if level == 1 else max(0, level - HOLD)
        return self.model.rows + [row for goal in self.model.flexible for row in goal.at_least(held)]

    @cached_property
    def table(self):
        """For each (objective optimised, strict), every objective's value."""
        regions = {False: self.model.rows} | ({True: self.strict_rows} if self.model.flexible else {})
        names = list(self.directed)
        return {
            (name, strict): self._row(names[at:] + names[:at], rows)
            for strict, rows in regions.items()
            for at, name in enumerate(names)
        }

    def _row(self, order, rows):
        values = {}
        for name in order:
            objective = self.directed[name]
            best = optimum(objective.gain, rows)
            rows = [*rows, objective.gain >= best - HOLD]
            values[name] = objective.sign * best
        return values

    def extremes(self, name):
        """The objective's worst and best in the table."""
        values = sorted(row[name] for row in self.table.values())[:: self.directed[name].sign]
        return values[0], values[-1]

    def goals(self, needs_tolerance=True):
        objectives = self.model.objectives
        needed = ("aspiration", "tolerance") if needs_tolerance else ("aspiration",)
        stated = {name: _stated(objective) for name, objective in objectives.items()}
        fill = any(key not in stated[name] for name in self.directed for key in needed)
        return [self._goal(name, objective, fill) for name, objective in objectives.items()]

    def _goal(self, name, objective, fill):
        keys, sign, shape = objective.keys, objective.sign, None
        if "points" in keys.get("membership", {}):
            corners = sorted(keys["membership"]["points"], key=lambda corner: -corner[1])
            (aspiration, _), (worst, _) = corners[0], corners[-1]
            keys = keys | {"aspiration": aspiration, "worst": worst}
            shape = Shape(
                "piecewise", corners=tuple(((aspiration - v) / (aspiration - worst), d) for v, d in corners)
            )
        aspiration = keys["aspiration"] if "aspiration" in keys else self.extremes(name)[1]
        levels = (
            aspiration["one_of"] if isinstance(aspiration, dict) else [rank(aspiration, self.model.ranking)]
        )
        tolerance = keys.get("tolerance")
        if sign and tolerance is None and (fill or "worst" in keys):
            tolerance = self._tolerance(name, levels[0], keys.get("worst"))
        directions = [-sign] if sign else [-1, 1]
        own = tolerance["one_of"] if isinstance(tolerance, dict) and "one_of" in tolerance else None
        choices = [
            [side_of(keys, objective.value, level, way, own[k] if own else tolerance) for way in directions]
            for k, level in enumerate(levels)
        ]
        if "when" in keys:
            switch = self.model.variables[keys["when"]][0]
            choices = [*([*sides, Side(switch, 1, -1)] for sides in choices), [Side(switch, 0, 1)]]
        return goal_of(name, keys, choices, shape)

    def _tolerance(self, name, aspiration, worst):
        objective = self.directed[name]
        if worst is None:
            worst = self.extremes(name)[0]
        elif worst == "anti-ideal":
            worst = -objective.sign * checked(maximum(-1 * objective.gain, self.model.rows)[0])
        elif objective.sign * (worst - aspiration) > 1e-7:
            raise NoOptimum("infeasible")
        tolerance = objective.sign * (aspiration - worst)
        return tolerance if tolerance > 1e-7 * max(1, abs(aspiration)) else 0


def _stated(objective):
    keys = objective.keys
    if "points" in keys.get("membership", {}):
        return {"aspiration", "tolerance"}
    return {"tolerance" if key == "worst" else key for key in keys}
