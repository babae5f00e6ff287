"""Small random problems that fit a method.

Coefficients are small whole numbers and many rows pass through one point, the anchor, so ties and
degenerate vertices are the rule. Each `with_...` function adds one feature to a document, in place.
"""

from dataclasses import replace
from itertools import count
from random import Random

from tests.properties.reference.answer import Answer
from tests.properties.reference.document import SENSES, Relation, Sum, sense_of
from tests.properties.reference.methods import DEGREE_METHODS, GOAL_METHODS, VALUE_METHODS

ONE_OBJECTIVE = ("lp", "alpha-cut", "mplgp")


def solvable_problem(seed, method, *features, **sizes):
    """The reference's answer to the first random problem that has a plan."""
    answers = (Answer(random_problem(f"{seed}/{attempt}", method, *features, **sizes)) for attempt in count())
    return next(answer for answer in answers if answer.status == "optimal")


def random_problem(seed, method, *features, objectives=None, flexible=None):
    rng = Random(f"{seed} {method} {[feature.__name__ for feature in features]}")
    draft = Draft(rng, method)
    for _ in range(objectives or (1 if method in ONE_OBJECTIVE else rng.randint(2, 3))):
        draft.add_objective()
    for _ in range(rng.randint(1, 2)):
        draft.add_constraint()
    least = 1 if method in ("alpha-cut", "mplgp") else 0
    for _ in range(rng.randint(least, 2) if flexible is None else flexible):
        draft.add_flexible_constraint()
    draft.choose_options()
    for feature in features:
        feature(draft)
    return draft.document


class Draft:
    def __init__(self, rng, method):
        self.rng, self.method = rng, method
        self.anchor = {f"x{j}": rng.randint(0, 4) for j in range(1, rng.randint(2, 4) + 1)}
        self.variables = {name: self._bounds(value) for name, value in self.anchor.items()}
        self.objectives, self.options = {}, {"name": method}
        room = Sum({name: rng.randint(1, 3) for name in self.anchor})  # keeps the problem bounded
        self.constraints = {"room": {"expr": Relation(room, high=self.at_anchor(room) + rng.randint(0, 9))}}
        self.document = {
            "variables": self.variables,
            "objectives": self.objectives,
            "constraints": self.constraints,
            "method": self.options,
        }

    def chance(self, probability):
        return self.rng.random() < probability

    def at_anchor(self, expression):
        return expression.constant + sum(
            factor * self.anchor[name] for name, factor in expression.terms.items()
        )

    def expression(self, constant=0):
        names = self.rng.sample(list(self.anchor), self.rng.randint(1, len(self.anchor)))
        return Sum(
            {name: self.rng.choice((-3, -2, -1, 1, 1, 2, 2, 3, 4, 5)) for name in sorted(names)}, constant
        )

    def _bounds(self, value):
        low = {"min": value - self.rng.randint(0, 3)} if self.chance(0.2) else {}
        return low | ({"max": value + self.rng.randint(1, 4)} if self.chance(0.3) else {})

    def relation(self, slacks):
        left = self.expression()
        value = self.at_anchor(left)
        low, high = value - self.rng.choice(slacks), value + self.rng.choice(slacks)
        ends = [(low, None), (None, high)] * 3 + [(high, high), (min(low, high), max(low, high) + 1)]
        return Relation(left, *self.rng.choice(ends))

    def add_constraint(self):
        self.constraints[f"c{len(self.constraints)}"] = {"expr": self.relation((0, 0, 0, 1, 3))}

    def add_flexible_constraint(self):
        relation = self.relation((-1, 0, 0, 1, 2))
        keys = {"expr": relation, "tolerance": self.rng.randint(2, 6)}
        if None not in (relation.low, relation.high) and self.chance(0.5):
            keys["tolerance"] = self.two_sided(2, 6)
        elif 0 not in (relation.low, relation.high) and self.chance(0.2):
            keys["tolerance"] = "50%"
        if self.chance(0.5):
            keys["alpha"] = self.rng.choice((0, 0.25, 0.5, 0.75))
        self.constraints[f"c{len(self.constraints)}"] = keys | self.importance()

    def two_sided(self, least, most):
        return {"below": self.rng.randint(least, most), "above": self.rng.randint(least, most)}

    def importance(self):
        weighted = self.method not in ("lp", "mplgp", "max-min", "leximin") and self.chance(0.5)
        keys = {"weight": self.rng.choice((0.5, 2, 3))} if weighted else {}
        if self.method == "reference-point" and self.chance(0.5):
            keys["reference"] = self.rng.choice((0.3, 0.6, 0.9))
        return keys | ({"priority": self.rng.randint(1, 3)} if self.method == "goal-lexicographic" else {})

    def add_objective(self):
        expression = self.expression(self.rng.choice((0, 0, 0, 7, -4)))
        keys = {self.rng.choice(("maximize", "minimize")): expression}
        if self.method not in VALUE_METHODS:
            aspiration, tolerance, worst = self.levels(keys)
            forms = [
                {},
                {},
                {},
                {"aspiration": aspiration},
                {"tolerance": tolerance},
                {"worst": "anti-ideal"},
            ]
            forms += [{"worst": worst}, {"aspiration": aspiration, "worst": worst}]
            forms += [{"aspiration": aspiration, "tolerance": tolerance}] * 3
            keys |= self.rng.choice(forms)
        if self.method in DEGREE_METHODS and self.chance(0.15):
            keys["alpha"] = 0.25
        if self.method not in ONE_OBJECTIVE:
            keys |= self.importance()
        if self.method == "lexicographic":
            keys |= {"priority": self.rng.randint(1, 3)} | self.rng.choice(
                ({}, {"give_up": 2}, {"give_up": "20%"})
            )
        self.objectives[f"z{len(self.objectives) + 1}"] = keys

    def levels(self, objective):
        """An aspiration, tolerance and worst value that the anchor satisfies in part."""
        sense = sense_of(objective)
        sign, ahead = SENSES[sense] or 1, self.rng.randint(0, 9)
        aspiration, tolerance = (
            self.at_anchor(objective[sense]) + sign * ahead,
            ahead + self.rng.randint(1, 9),
        )
        return aspiration, tolerance, aspiration - sign * tolerance

    def choose_options(self):
        flexible = sum("tolerance" in keys for keys in self.constraints.values())
        least_total = [0.5 * flexible, 0.9 * flexible]
        forbid = {} if flexible else {"overachievement": ["forbid"]}
        choices = {
            "max-min": forbid,
            "two-phase": forbid,
            "torabi-hassini": {"gamma": [0, 0.2, 0.8, 1]},
            "selim-ozkarahan": {"gamma": [0, 0.2, 0.8, 1]},
            "alpha-cut": {"min_total_degree": least_total},
            "mplgp": {
                "target": [-5, 20],
                "degree_target": [0.5, 1],
                "degree_weight": [0, 3, 10],
                "min_total_degree": least_total,
            },
            "compromise": {"scale": ["range"], "norm": ["max"]},
            **{method: {"scale": ["tolerance"]} for method in GOAL_METHODS},
        }
        for option, values in choices.get(self.method, {}).items():
            if self.chance(0.4):
                self.options[option] = self.rng.choice(values)


def with_stated_goals(draft):
    if draft.method in VALUE_METHODS:
        return
    for keys in draft.objectives.values():
        keys.pop("worst", None)
        keys["aspiration"], keys["tolerance"], _ = draft.levels(keys)


def with_percent_scale(draft):
    with_stated_goals(draft)
    draft.options["scale"] = "percent"
    for keys in draft.objectives.values():
        keys["aspiration"] = keys["aspiration"] or 1
        if draft.chance(0.5):
            del keys["tolerance"]
    for keys in draft.constraints.values():
        if 0 in (keys["expr"].low, keys["expr"].high):
            for key in set(keys) - {"expr"}:
                del keys[key]


def with_integers(draft):
    for at, keys in enumerate(draft.variables.values()):
        if at == 0 or draft.chance(0.5):
            keys["type"] = "integer"


def with_only_integers(draft):
    for keys in draft.variables.values():
        keys["type"] = "integer"


def with_repeated_row(draft):
    relation = draft.rng.choice(list(draft.constraints.values()))["expr"]
    draft.constraints["again"] = {"expr": relation}


def with_rows_anywhere(draft):
    """Rows that miss the anchor: often infeasible."""
    for _ in range(2):
        draft.constraints[f"c{len(draft.constraints)}"] = {"expr": draft.relation((-9, -5, -2))}


def with_open_space(draft):
    """Often unbounded."""
    del draft.constraints["room"]
    draft.constraints["wall"] = {"expr": draft.relation((0, 3))}
    draft.variables["x1"] = {"min": "-inf"} if draft.chance(0.3) else {}


def with_target(draft):
    keys = {"target": draft.expression()}
    keys["aspiration"], keys["tolerance"], _ = draft.levels(keys)
    keys |= draft.importance()
    if draft.chance(0.3):
        keys["tolerance"] = draft.two_sided(keys["tolerance"], 20)
    if draft.method in GOAL_METHODS and draft.chance(0.3):
        keys["weight"] = draft.two_sided(1, 4)
    if draft.method == "goal-lexicographic" and draft.chance(0.3):
        keys["priority"] = draft.two_sided(1, 3)
    draft.objectives["near"] = keys
    draft.options.pop("overachievement", None)


def _bound_every_variable(draft):
    for name, keys in draft.variables.items():
        keys.setdefault("max", draft.anchor[name] + 6)


def with_one_of(draft):
    _bound_every_variable(draft)
    with_target(draft)
    level = draft.objectives["near"]["aspiration"]
    others = draft.rng.sample([level + step for step in (-14, -9, -5, 4, 11)], draft.rng.randint(1, 2))
    draft.objectives["near"]["aspiration"] = {"one_of": sorted([level, *others])}
    if draft.chance(0.5):
        draft.objectives["near"]["tolerance"] = {
            "one_of": [draft.rng.randint(8, 20) for _ in [level, *others]]
        }


def with_when(draft):
    """The switch makes room, but turns the first goal on."""
    _bound_every_variable(draft)
    with_stated_goals(draft)
    draft.options.pop("overachievement", None)
    draft.variables["switch"] = {"type": "binary"}
    draft.objectives["z1"]["when"] = "switch"
    room = draft.constraints["room"]["expr"]
    extra = draft.rng.randint(3, 12)
    left = Sum(room.left.terms | {"switch": -extra})
    draft.constraints["room"] = {"expr": Relation(left, high=room.high - extra)}


def with_shapes(draft):
    draft.options.pop("min_total_degree", None)  # as a constraint, an approximate sum has no known error
    curves = [{"shape": "exponential", "steepness": s} for s in (-3, -1, 1, 3)] + [
        {"shape": "hyperbolic"}
    ] * 2
    goals = [keys for keys in draft.constraints.values() if "tolerance" in keys]
    goals += [] if draft.method in VALUE_METHODS else draft.objectives.values()
    for keys in draft.rng.sample(goals, min(len(goals), 2)):
        keys["membership"] = dict(draft.rng.choice(curves))
        if keys.keys().isdisjoint(("expr", "target")) and draft.chance(0.3):
            aspiration, _, worst = draft.levels(keys)
            middle = [(aspiration + worst) / 2, draft.rng.choice((0.2, 0.8))]
            keys["membership"] = {
                "shape": "piecewise",
                "points": sorted([[worst, 0], middle, [aspiration, 1]]),
            }
            for key in ("aspiration", "tolerance", "worst"):
                keys.pop(key, None)


def _blurred(draft, number, width=1):
    if number is None or draft.chance(0.4):
        return number
    a, b, c, d = (width * draft.rng.choice((0, 0.25, 0.5, 1)) for _ in range(4))
    return number - a - b, number - b, number + c, number + c + d


def _blur(draft, ways_to_compare):
    def blurred_sum(expression):
        return replace(expression, terms={name: _blurred(draft, c) for name, c in expression.terms.items()})

    for keys in draft.variables.values():
        keys.pop("min", None)
    for keys in draft.objectives.values():
        keys[sense_of(keys)] = blurred_sum(keys[sense_of(keys)])
    for name, keys in draft.constraints.items():
        left, low, high = keys["expr"].left, keys["expr"].low, keys["expr"].high
        if low == high:
            low = high = _blurred(draft, low, 2)
        elif None in (low, high):
            low, high = _blurred(draft, low, 2), _blurred(draft, high, 2)
        keys["expr"] = Relation(left if name == "room" else blurred_sum(left), low, high)
        if keys.get("tolerance") == "50%":
            keys["tolerance"] = 3
        keys |= draft.rng.choice(ways_to_compare)


def with_fuzzy_data(draft):
    rankings = ["yager", "graded-mean", "centroid", {"weights": [0.1, 0.2, 0.3, 0.4]}]
    draft.document["ranking"] = draft.rng.choice(rankings)
    degree = draft.rng.choice((0, 0.3, 0.5, 1))
    _blur(
        draft,
        [{}, {}, {"ranking": draft.rng.choice(rankings)}, {"compare": "points"}, {"feasibility": degree}],
    )


def with_fuzzy_variables(draft):
    with_stated_goals(draft)
    draft.document["ranking"] = draft.rng.choice(["yager", "graded-mean"])
    for at, name in enumerate(draft.variables):
        if at == 0 or draft.chance(0.5):
            spread = draft.rng.choice([{}, {"max_spread": 2}, {"max_spread": "50%"}])
            draft.variables[name] = {"type": draft.rng.choice(("fuzzy", "fuzzy-triangular")), **spread}
    _blur(draft, [{}, {}, {"compare": "points"}])
