"""Gives a method the expressions that its stages are made of."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.methods.goal_setting import GoalSetting
from fmolp_cli.model.goal import Goals
from fmolp_cli.model.model import Model
from fmolp_cli.solving.degrees import DegreeColumns
from fmolp_cli.solving.deviations import Deviations
from fmolp_cli.solving.expression import objective_value, weighted_objectives
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.run import Run, Stage, maximise

Options = Mapping[str, str | float | None]


class Task:
    """Flexible constraints start stretched to their `alpha`. Columns are added when first asked for."""

    def __init__(self, model: Model, options: Options, setting: GoalSetting) -> None:
        self.model, self.options, self.setting = model, options, setting
        self.run = Run(Formulation.stretched(model), setting.solver, "stages")
        self.goals: Goals = (None,) * len(model.objectives)
        self.values: list[float] = []  # of the stages so far
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.figures: Callable[[Evaluation], dict[str, float]] | None = None  # the method's own, of the plan
        self.proof_lapses = False  # an option takes away what the method otherwise proves

    def number(self, option: str, default: float = np.nan) -> float:
        value = self.options[option]
        return default if value is None else float(value)

    @cached_property
    def degrees(self) -> DegreeColumns:
        goals = self.goals
        if self.options.get("overachievement") == "forbid":
            goals = tuple(g and g._replace(tolerances=np.nan_to_num(g.tolerances, posinf=0)) for g in goals)
        return DegreeColumns(self.run, goals, self.notes)

    @cached_property
    def deviations(self) -> Deviations:
        return Deviations(self.run, self.goals, str(self.options["scale"]), self.warnings)

    def max_min(self) -> Stage:
        """Maximise the least degree."""
        self.note_idle_weights()
        return maximise("max-min", self.degrees.least(), balancing=True)

    def note_idle_weights(self) -> None:
        """Tell whoever gave the goals different weights that the first stage has no use for them."""
        weights = np.append([max(one.weight) for one in self.model.objectives], self.model.flexible.weight)
        if np.ptp(weights) > 0:
            self.notes.append(
                "Weights cannot move the first stage, which balances the degrees as equals. "
                "To favour a goal there, choose the method `weighted-max-min`."
            )

    def objective(self) -> Stage:
        """Optimise the only objective."""
        return Stage("objective", objective_value(self.model, 0), self.model.objectives[0].sign)

    def pareto(self) -> Stage:
        """Maximise Σ ±objective / tolerance, which leaves no objective to be improved for free."""
        weights = np.zeros(len(self.goals))
        for number, (objective, goal) in enumerate(zip(self.model.objectives, self.goals, strict=True)):
            unit = (goal and goal.tolerance) or np.abs(self.model.costs[number]).max()
            weights[number] = -objective.sign / unit if unit and objective.sense != "target" else 0
        warning = (
            "no Pareto-optimal plan exists, since an objective can improve without end: bound its variables"
        )
        return Stage(
            "pareto", weighted_objectives(self.model, weights), -1, if_unbounded=warning, is_last=True
        )
