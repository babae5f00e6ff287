"""Looks for a feasible plan that is at least as good in everything, and better in something."""

from dataclasses import replace

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.common_divisor import common_divisor
from fmolp_cli.base.tolerances import CANCELLATION, GAIN, ROUNDING
from fmolp_cli.evaluation.evaluation import Attainment, Evaluation
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.model.goal import Goal
from fmolp_cli.results.result import Status
from fmolp_cli.solving.expression import NOTHING, Expression, objective_value
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.payoff import is_large
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, minimise
from fmolp_cli.solving.shortfalls import measure_objective, measure_tolerances

_OFFSET = 10.0  # A loss is near 0, and this gives a gap something to be a share of.
_ROUGH_GAPS = (0.02, 0.002)


class Unproven(Stopped):
    """The search found no better plan, but stopped at the gap that the solver allows."""

    def __init__(self) -> None:
        super().__init__(Status.LIMIT, "the search for a better plan stopped at the gap")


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
        self.losses = Expression.of(self.t, constant=-float(plan.flexible_t.sum()))  # 0 at the plan
        self.fine_losses = NOTHING  # in steps, of integer objectives whose step is too small for `losses`

    def keep_objectives(self, without: int | None = None) -> None:
        """Let no objective be worse either, and add each one's relative change to `losses`."""
        model = self.plan.model
        for number, objective in enumerate(model.objectives):
            if number == without:
                continue
            size = float(model.sizes(self.x)[number] - abs(model.constants[number]))
            size = max(size, 1e-2 * np.abs(model.costs[number]).max()) or 1.0
            if objective.sense == "target":
                self._keep_target(number, size)
            else:
                loss = objective_value(model, number).terms * objective.sign
                self.run.hold(objective.name, loss, self.x)
                self.losses += (loss - loss.at(self.x)) * (1 / size)
                is_whole = model.columns.integer[loss.columns].all()
                if is_whole and 0 < (step := common_divisor(loss.values)) < 10 * GAIN * size:
                    self.fine_losses += (loss - loss.at(self.x)) * (1 / step)

    def _keep_target(self, number: int, size: float) -> None:
        """Keep the distance divided by that side's tolerance. It is 0 while the target is switched off."""
        model, goal = self.plan.model, self.plan.goals[number]
        objective = model.objectives[number]
        aspirations = np.array(objective.aspirations)
        misses = np.outer(model.values(self.x)[number] - aspirations, [-1, 1]).clip(0)
        if (switch := model.switch(objective)) is not None:
            misses *= self.x[switch]
        units = np.ones_like(misses)
        if goal and goal.tolerance:
            units = goal.tolerances / goal.tolerance
            if ((units == 0) & (misses > 0)).any(axis=1).all():
                units = np.where(
                    units == 0, 1.0, np.inf
                )  # the plan lies on a hard side, worse than any other
        with np.errstate(divide="ignore", invalid="ignore"):
            distance = float(np.where(misses > 0, misses / units, 0.0).max(axis=1).min())
        column = self.measure(number, aspirations, units, distance + 10 * ROUNDING * size)
        self.losses += Expression.of(column, 1 / size, -distance / size)

    def keep_degree(self, number: int, goal: Goal, attainment: Attainment) -> Ints:
        """Add a column for an objective's t, which may not pass the plan's."""
        aspirations, value = goal.aspirations.copy(), float(self.plan.values[number])
        misses = goal.misses(value)[attainment.choice]
        if attainment.active and attainment.t == 0 and misses[np.isfinite(goal.tolerances[0])].any():
            aspirations[attainment.choice] = value  # the plan misses it by noise, which counts as meeting it
        rounding = ROUNDING * float(self.plan.model.sizes(self.x)[number]) / (goal.tolerance or np.inf)
        return self.measure(number, aspirations, goal.tolerances, attainment.t + CANCELLATION + rounding)

    def measure(self, number: int, aspirations: Floats, units: Floats, most: float) -> Ints:
        """Add a column for an objective's shortfall in these units, which may not pass `most`."""
        column = self.run.formulation.add_columns(
            "shortfall", 0.0, most, sources_of(SourceType.OBJECTIVE, number)
        )
        measure_objective(self.run, number, aspirations, units, column.repeat(2))
        return column

    def lowest(self, loss: Expression) -> Floats | None:
        """Return a plan whose `loss` is below 0, if there is one. Raises `Unproven` at the solver's gap.

        Any such plan settles the question, and proving one the best can take far longer than finding it.
        So a large integer program is first searched roughly.
        """
        model, allowed, gaps = self.plan.model, self.run.solver.gap, [0.0]
        if model.is_integer and is_large(model):
            gaps = [*(gap for gap in _ROUGH_GAPS if gap > allowed), allowed]
        for gap in gaps:
            run = self._least(loss + _OFFSET, gap)
            if loss.at(run.x) < -GAIN:
                return model.columns.plan(run.x)
            if not run.gap:
                return None
        raise Unproven

    def _least(self, loss: Expression, gap: float) -> Run:
        run = self.run.branch("gain")
        run.solver, run.start = replace(run.solver, gap=gap), self.x
        run.hold("nothing", NOTHING, self.x)  # the plan is feasible, so a refusal is the solver's fault
        try:
            run.optimise(minimise("gain", loss))
        except NoPlan as stop:
            if stop.status is not Status.UNBOUNDED:
                raise
            run.formulation.require("gain", loss, low=_OFFSET - (1e3 if self.plan.model.is_integer else 1))
            run.optimise(minimise("gain", loss))
        return run


def dominating_plan(plan: Evaluation, solver: Solver, without: int | None = None) -> Floats | None:
    """Return None if the feasible `plan` is Pareto-optimal, optionally `without` one objective."""
    competing = NoWorse(plan, solver, "pareto test")
    competing.keep_objectives(without)
    for losses in (competing.losses, competing.fine_losses):
        if len(losses.columns) and (better := competing.lowest(losses)) is not None:
            return better
    return None


def is_fuzzy_efficient(plan: Evaluation, solver: Solver, without: int | None = None) -> bool:
    """Make the same test on degrees alone (Sarmast, Definition 2.5)."""
    if not (np.delete(plan.degrees, [] if without is None else [without]) < 1).any():
        return True
    competing, at_zero = NoWorse(plan, solver, "degree test"), []
    for number, (goal, attainment) in enumerate(zip(plan.goals, plan.attainments, strict=True)):
        if number == without or not (goal and attainment and goal.has_degree):
            continue
        if attainment.t < 1:
            column = competing.keep_degree(number, goal, attainment)
            competing.losses += Expression.of(column, constant=-attainment.t)
        else:
            at_zero.append((number, goal))
    if competing.lowest(competing.losses) is not None:
        return False
    # A goal at degree 0 cannot get worse, and gains only once it is within its tolerance.
    others = competing.run
    for number, goal in at_zero:
        competing.run = run = others.branch(f"goal {number}")
        column = competing.measure(number, *goal, 1.0)
        try:
            if run.optimise(minimise("gain", Expression.of(column))) < 1 - GAIN:
                return False
        except NoPlan as stop:
            if stop.status is not Status.INFEASIBLE:
                raise
        if run.gap:
            raise Unproven
    return True
