"""How far a plan is from efficient. Each function gives 0, up to rounding, for a plan that is."""

from dataclasses import replace

from tests.properties.reference.algebra import maximum, unknown
from tests.properties.reference.goals import every_choice

GAIN = unknown("gain")
ROUNDING = 1e-9


def pareto_gain(model, targets, plan):
    """The most that one objective, target or constraint's degree can gain while no other loses."""
    directed = [objective.gain for objective in model.objectives.values() if objective.sign]
    kept = [gain >= gain.at(plan) - ROUNDING for gain in directed]
    distances = [_by_distance(goal) for goal in targets]
    better = [[gain >= GAIN + gain.at(plan)] for gain in directed]
    return _largest_gain(model.rows + kept, [*distances, *model.flexible], plan, better, cap=float("inf"))


def degree_gain(model, goals, plan):
    """The same on degrees alone, in tolerances. A degree of 0 has nothing to lose."""
    return _largest_gain(model.rows, [goal for goal in goals if goal.has_degree], plan, [], cap=1)


def _by_distance(goal):
    if goal.has_degree:
        return goal
    choices = [[replace(side, tolerance=1) for side in sides] for sides in goal.choices]
    return replace(goal, choices=tuple(choices))


def _largest_gain(rows, goals, plan, better, cap):
    now = {goal.name: min(goal.t(plan), cap) for goal in goals}
    gains = [0]
    for chosen in every_choice(goals):
        at_stake = [goal for goal in chosen if now[goal.name] < cap - 1e-7]
        kept = rows + [row for goal in at_stake for row in goal.within(now[goal.name] + ROUNDING)]
        closer = [[*goal.within(-1 * GAIN + now[goal.name]), now[goal.name] >= GAIN] for goal in chosen]
        gains += [maximum(GAIN, [*kept, *gaining, GAIN <= 1])[0] for gaining in better + closer]
    return max(gains)
