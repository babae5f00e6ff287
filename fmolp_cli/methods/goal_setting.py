"""Sets each objective's aspiration and tolerance: as stated, or else from the payoff table."""

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import quoted
from fmolp_cli.base.tolerances import EXACT, SAME
from fmolp_cli.model.flexible import hardened_warning
from fmolp_cli.model.goal import Goal, Goals
from fmolp_cli.model.model import Model
from fmolp_cli.problem.objective import ANTI_IDEAL, NADIR, Objective
from fmolp_cli.solving.payoff import Payoff
from fmolp_cli.solving.programs.solver import Solver


class GoalSetting:
    """Derives goals from `reference`: the payoff table of the problem whose goals are held, or its own."""

    def __init__(self, model: Model, reference: Payoff, solver: Solver) -> None:
        self.model, self.reference, self.solver = model, reference, solver
        self.own = reference if reference.model is model else Payoff(model)
        self.warnings: list[str] = []

    def source(self, number: int) -> tuple[Payoff, int]:
        """Return the table that knows this objective, and its number there."""
        names = [objective.name for objective in self.reference.model.objectives]
        name = self.model.objectives[number].name
        return (self.reference, names.index(name)) if name in names else (self.own, number)

    def goals(self, need_tolerances: bool) -> Goals:
        objectives = self.model.objectives
        complete = need_tolerances or not all(objective.aspirations for objective in objectives)
        goals = tuple(self._goal(number, complete) for number in range(len(objectives)))
        hard = [
            one for one, goal in zip(objectives, goals, strict=True) if goal.has_degree and not goal.tolerance
        ]
        if names := [one.name for one in hard if one.tolerance and any(side.value for side in one.tolerance)]:
            self.warnings.append(hardened_warning(names))
        if names := [one.name for one in hard if not (one.tolerance or one.choice_tolerances)]:
            self.warnings.append(
                f"the worst value is no worse than the aspiration for {quoted(names)}, which must therefore "
                "be met in full, with degree 1: state a `tolerance` to allow less"
            )
        return goals

    def _goal(self, number: int, complete: bool) -> Goal:
        objective, (payoff, there) = self.model.objectives[number], self.source(number)
        aspirations = np.array(objective.aspirations or payoff.extremes(self.solver, there)[:1])
        if objective.tolerance or objective.choice_tolerances:
            wholes = self._held_aspirations(objective, aspirations, payoff, there)
            amounts = [(amount, amount) for amount in objective.choice_tolerances]
            if objective.tolerance:
                amounts = [objective.tolerance] * len(wholes)
            sides = [[side.of(whole) for side in pair] for pair, whole in zip(amounts, wholes, strict=True)]
            return Goal.of(objective, aspirations, np.array(sides))
        if objective.worst == ANTI_IDEAL:
            worst = payoff.anti_ideal(self.solver, there)
        elif objective.worst == NADIR:
            worst = self._nadir(payoff, there)
        elif isinstance(objective.worst, float):
            worst = objective.worst
            aspirations = objective.sign * np.minimum(objective.sign * aspirations, objective.sign * worst)
        elif complete and objective.sense != "target":
            best, worst = payoff.extremes(self.solver, there)
            if (
                self._ranges(number, np.array([best]), worst)[0] == 0
                and self._ranges(number, aspirations, worst).all()
            ):
                self.warnings.append(
                    f"`{objective.name}` is {worst:g} in every row of the payoff table, "
                    "short of its aspiration, "
                    "so its degree stays 0: give it a `tolerance`"
                )
        else:
            return Goal.of(objective, aspirations, np.array(np.nan))
        stated = objective.aspirations and isinstance(objective.worst, float)
        ranges = np.abs(worst - aspirations) if stated else self._ranges(number, aspirations, worst)
        if not (objective.aspirations or ranges.any()):
            aspirations = np.array([worst])  # the two differ by rounding, and this one is met by every row
        return Goal.of(objective, aspirations, ranges[:, None])

    def _nadir(self, payoff: Payoff, number: int) -> float:
        from fmolp_cli.fronts.nadir import nadir_value

        if number not in payoff.nadirs:
            payoff.nadirs[number] = nadir_value(payoff.model, number, self.solver)
        return payoff.nadirs[number]

    def _ranges(self, number: int, aspirations: Floats, worst: float) -> Floats:
        """Return how much worse `worst` is than each aspiration, or 0 if it is not but for rounding."""
        ranges = self.model.objectives[number].sign * (worst - aspirations)
        noise = (
            SAME * np.maximum(np.abs(aspirations), abs(worst))
            + EXACT * np.abs(self.model.costs[number]).max()
        )
        return np.where(ranges > noise, ranges, 0.0)

    def _held_aspirations(
        self, objective: Objective, aspirations: Floats, payoff: Payoff, there: int
    ) -> list[float]:
        """Return the aspirations that a percentage is taken of."""
        before = payoff.model.objectives[there].aspirations
        held = before if objective.aspirations and len(before) == len(aspirations) else aspirations
        return [float(aspiration) for aspiration in held]
