"""What a change of the problem does to the objectives, in figures and in words."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from fmolp_cli.base import text
from fmolp_cli.base.errors import listing
from fmolp_cli.report.noise import difference
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.plan import ObjectiveResult
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution

MOST_OBJECTIVES = 3  # that a sentence names
_NO_PLAN = {
    Status.INFEASIBLE: "leaves no feasible plan",
    Status.UNBOUNDED: "makes the problem unbounded",
    Status.INVALID: "makes no valid problem",
}


class Effect(NamedTuple):
    """Compares a changed problem's solution with the base's. Its nearest plan stands in for a missing one."""

    base: Solution
    solution: Solution

    @property
    def changes(self) -> dict[str, float]:
        """Return the change of each objective that both plans have."""
        after, before = plan_of(self.solution).objectives, self.base.objectives
        return {
            name: float(difference(after[name].value, before[name].value)) for name in before if name in after
        }

    @property
    def gains(self) -> dict[str, float]:
        """Return each objective's gain in its own scale, so that gains can be added."""
        after, before = plan_of(self.solution).objectives, self.base.objectives
        return {
            name: float(difference(_loss(before[name]), _loss(after[name]))) / scale_of(before[name])
            for name in self.changes
        }

    @property
    def gain(self) -> float:
        return sum(self.gains.values())

    @property
    def size(self) -> float:
        return sum(
            abs(change) / scale_of(self.base.objectives[name]) for name, change in self.changes.items()
        )

    @property
    def satisfaction_change(self) -> float:
        """Return 0 where either plan has no satisfaction, or the two differ only by rounding."""
        after, before = self.solution.satisfaction, self.base.satisfaction
        change = 0.0 if after is None or before is None else after - before
        return change if abs(change) > 10 * text.SAME_DEGREE else 0.0

    @property
    def is_pure_gain(self) -> bool:
        return self.has_plan and self.gain > 0 and min(self.satisfaction_change, *self.gains.values()) >= 0

    @property
    def has_plan(self) -> bool:
        return self.solution.checks is not None

    def in_words(self, words: Vocabulary) -> str:
        """Return the end of a sentence, such as `lowers Total cost by 17,122 EUR`."""
        changes = {name: change for name, change in self.changes.items() if change}
        largest = sorted(changes, key=lambda name: -abs(changes[name]) / scale_of(self.base.objectives[name]))
        moves = moves_in_words(
            {name: changes[name] for name in changes if name in largest[:MOST_OBJECTIVES]}, words
        )
        if self.solution.nearest:
            return "puts the goals out of reach" + (f": the nearest plan {moves}" if moves else "")
        if not self.has_plan:
            return _NO_PLAN.get(self.solution.status, "was not solved")
        return moves or "changes no objective"


def plan_of(solution: Solution) -> Solution:
    return solution.nearest or solution


def outcome(solution: Solution) -> str:
    """Return a remark for a table's row, which is empty for a proven plan."""
    if solution.nearest:
        return "out of reach"
    return "" if solution.status is Status.OPTIMAL else solution.status.value


def rises_when_better(objective: ObjectiveResult) -> bool:
    return bool(objective.under) if objective.sense == "target" else objective.sense == "maximize"


def _loss(objective: ObjectiveResult) -> float:
    if objective.sense == "target":
        return (objective.under or 0.0) + (objective.over or 0.0)
    return -objective.value if objective.sense == "maximize" else objective.value


def scale_of(objective: ObjectiveResult) -> float:
    """Return the objective's tolerance, or else its size."""
    tolerance = max((side for side in objective.tolerance or () if math.isfinite(side)), default=0.0)
    return tolerance or abs(objective.value) or 1.0


def amount(name: str, value: float, words: Vocabulary) -> str:
    """Write an amount of an objective with three digits, or as a whole number if it has more."""
    return words.amount("objectives", name, rounded(value))


def rounded(value: float) -> float:
    return float(round(value)) if 100 <= abs(value) < math.inf else float(f"{value:.3g}")


def moves_in_words(changes: Mapping[str, float], words: Vocabulary, joint: str = "and") -> str:
    """Return `lowers cost by 5 and waste by 2`, with each verb said once."""
    moves: dict[str, list[str]] = {}
    for name, change in changes.items():
        move = f"{words.label('objectives', name)} by {amount(name, abs(change), words)}"
        moves.setdefault("raises" if change > 0 else "lowers", []).append(move)
    between = f", {joint} " if len(changes) > 2 else f" {joint} "
    return between.join(f"{verb} {listing(said, joint)}" for verb, said in moves.items())


def change_reading(value: float) -> str:
    return text.grouped_change(rounded(value))
