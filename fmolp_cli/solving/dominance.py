"""Is there a feasible plan that is at least as good in everything, and better in something?"""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.evaluation.evaluation import Evaluation
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import NOTHING, Expression, objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, minimise
from fmolp_cli.solving.shortfalls import measure_objective, measure_tolerances

GAIN = 1e-6  # relative; less is rounding


class NoWorse:
    """The feasible plans that are no worse than a given one in any flexible constraint's degree."""

    def __init__(self, plan: Evaluation, solver: Solver, name: str) -> None:
        self.plan, model, x = plan, plan.model, plan.x
        formulation = Formulation(model, 0.0)
        self.run = Run(formulation, solver, name)
        self.t = measure_tolerances(formulation, plan.flexible_t)
        # The plan may pass a limit by rounding, and must not be shut out for it.
        whole = np.where(model.columns.integer, np.round(x), x)
        columns = np.arange(len(x))
        formulation.bound(
            columns, np.minimum(model.columns.lower, whole), np.maximum(model.columns.upper, whole)
        )
        self.x = np.append(whole, plan.flexible_t)
        activity = formulation.program(NOTHING).matrix.times(self.x, len(formulation.row_lower))
        low, high = formulation.row_lower, formulation.row_upper
        ends = np.minimum(low, activity), np.maximum(high, activity)
        formulation.limit(np.arange(len(low)), *np.where(low == high, activity, ends))
        switches = np.array(
            [s for one in model.objectives if (s := model.switch(one)) is not None], dtype=np.intp
        )
        formulation.bound(switches, whole[switches], whole[switches])
        self.losses = Expression.of(self.t, constant=-float(plan.flexible_t.sum()))  # 0 at the plan

    def keep_objectives(self, without: int | None = None) -> None:
        """No objective may be worse either."""
        model = self.plan.model
        for number, objective in enumerate(model.objectives):
            if number == without:
                continue
            size = float(model.sizes(self.x)[number] - abs(model.constants[number]))
            size = max(size, 1e-2 * np.abs(model.costs[number]).max()) or 1.0
            if objective.sense != "target":
                loss = objective_value(model, number) * objective.sign
                self.run.hold(objective.name, loss, self.x)
                self.losses += (loss - loss.at(self.x)) * (1 / size)
            elif (switch := model.switch(objective)) is None or self.x[switch]:
                aspirations = np.array(objective.aspirations)
                distance = float(np.abs(aspirations - model.values(self.x)[number]).min())
                column = self.measure(
                    number, aspirations, np.ones((len(aspirations), 2)), distance + 1e-13 * size
                )
                self.losses += Expression.of(column, 1 / size, -distance / size)

    def measure(self, number: int, aspirations: Floats, units: Floats, most: float) -> Ints:
        column = self.run.formulation.add_columns(
            "shortfall", 0.0, most, sources_of(SourceType.OBJECTIVE, number)
        )
        measure_objective(self.run, number, aspirations, units, column.repeat(2))
        return column

    def lowest(self, loss: Expression) -> Floats | None:
        """A plan whose `loss` is below 0, if there is one."""
        run = self.run.branch("gain")
        run.hold(
            "nothing", NOTHING, self.x
        )  # the plan itself is feasible, so a refusal is the solver's fault
        try:
            least = run.optimise(minimise("gain", loss))
        except NoPlan as stop:
            if stop.status is not Status.UNBOUNDED:
                raise
            run.formulation.require("gain", loss, low=-1e3 if self.plan.model.is_integer else -1)
            least = run.optimise(minimise("gain", loss))
        return self.plan.model.columns.plan(run.x) if least < -GAIN else None


def dominating_plan(plan: Evaluation, solver: Solver, without: int | None = None) -> Floats | None:
    """None if the feasible `plan` is Pareto-optimal, optionally `without` one objective."""
    rivals = NoWorse(plan, solver, "pareto test")
    rivals.keep_objectives(without)
    return rivals.lowest(rivals.losses) if len(rivals.losses.columns) else None


def is_fuzzy_efficient(plan: Evaluation, solver: Solver) -> bool:
    """The same test on degrees alone."""
    if not (plan.degrees < 1).any():
        return True
    rivals, hopeless = NoWorse(plan, solver, "degree test"), []
    for number, (goal, attainment) in enumerate(zip(plan.goals, plan.attainments, strict=True)):
        if goal and attainment and attainment.t < 1:
            column = rivals.measure(number, *goal, attainment.t + 1e-12)
            rivals.losses += Expression.of(column, constant=-attainment.t)
        elif goal and goal.has_degree:
            hopeless.append((number, goal))
    if rivals.lowest(rivals.losses) is not None:
        return False
    # A goal at degree 0 cannot get worse, and gains only once it is within its tolerance.
    for number, goal in hopeless:
        run = rivals.run
        rivals.run = run.branch(f"goal {number}")
        column = rivals.measure(number, *goal, 1.0)
        try:
            if rivals.run.optimise(minimise("gain", Expression.of(column))) < 1 - GAIN:
                return False
        except NoPlan as stop:
            if stop.status is not Status.INFEASIBLE:
                raise
        rivals.run = run
    return True
