"""What solving a document should give."""

from functools import cached_property

from tests.properties.reference.efficiency import degree_gain, pareto_gain
from tests.properties.reference.methods import GOAL_METHODS, METHODS, VALUE_METHODS
from tests.properties.reference.model import POINTS_OF, Model
from tests.properties.reference.payoff import Derived
from tests.properties.reference.stages import NoOptimum


class Answer:
    def __init__(self, document):
        self.document = document
        self.options = dict(document["method"])
        self.method = self.options.pop("name")
        self.model = Model(document)
        self.derived = Derived(self.model)

    @cached_property
    def objective_goals(self):
        if self.method in VALUE_METHODS:
            return []
        needs_tolerance = self.method not in GOAL_METHODS or self.options.get("scale") == "tolerance"
        return self.derived.goals(needs_tolerance)

    @property
    def goals(self):
        return self.objective_goals + self.model.flexible

    def run(self, model):
        """The stages on this model or on a changed copy of it, with derived values held."""
        given = self.derived if self.method in VALUE_METHODS else self.objective_goals + model.flexible
        return METHODS[self.method](model, given, **self.options)

    @cached_property
    def outcome(self):
        """The status and the stages."""
        try:
            return "optimal", list(self.run(self.model))
        except NoOptimum as failure:
            return str(failure), []

    @property
    def status(self):
        return self.outcome[0]

    @property
    def stages(self):
        return self.outcome[1]

    def first_value(self, model):
        """The first stage's value on a changed model; None where it has none."""
        try:
            return next(self.run(model)).value
        except NoOptimum:
            return None

    def plan(self, values):
        """A result's variables as the reference's columns."""
        plan = {}
        for name, keys in self.document["variables"].items():
            if keys.get("type") in POINTS_OF:
                plan |= {(name, k): point for k, point in enumerate(values[name])}
            else:
                plan[name] = values[name]
        return plan

    def pareto_gain(self, plan, model=None):
        model = model or self.model
        targets = [
            goal.of(model.objectives[goal.name].value)
            for goal in self.objective_goals
            if goal.name in model.objectives and not model.objectives[goal.name].sign
        ]
        return pareto_gain(model, targets, plan)

    def degree_gain(self, plan):
        return degree_gain(self.model, self.goals, plan)
