"""Every method, as a generator of its stages."""

from functools import partial
from itertools import pairwise
from math import inf

from tests.properties.reference.algebra import maximum, total, unknown
from tests.properties.reference.goals import at_alpha
from tests.properties.reference.stages import HOLD, Branch, Stage, Stages, highest_level, optimum

LEAST, LARGEST = unknown("least degree"), unknown("largest deviation")


def degree_of(goal):
    return unknown(("degree", goal.name))


def degree_rows(goal):
    """Keep the goal's degree column under its curve. Binaries fill a polygon's segments in order."""
    degree, corners = degree_of(goal), goal.shape.polygon()
    filled = [unknown(("filled", goal.name, k)) for k in range(len(corners) - 1)]
    t, height = (
        total(
            part * (end[axis] - start[axis])
            for part, (start, end) in zip(filled, pairwise(corners), strict=True)
        )
        for axis in (0, 1)
    )
    rows = [*goal.within(t), degree <= height + 1, filled[0] <= 1, filled[-1] >= 0]
    for k, (earlier, later) in enumerate(pairwise(filled)):
        passed = unknown(("passed", goal.name, k), whole=True)
        rows += [later <= passed, passed <= earlier]
    return rows


def total_degree(stages, goals):
    if goals:
        stages.require(degree_rows)
        yield stages.maximise("total-degree", total(goal.weight * degree_of(goal) for goal in goals))


def pareto_stage(stages, model, goals):
    def divisor(name):
        tolerance = next((goal.choices[0][0].tolerance for goal in goals if goal.name == name), None)
        return tolerance or max(map(abs, model.objectives[name].value.terms.values()), default=1)

    gain = total(
        objective.gain / divisor(name) for name, objective in model.objectives.items() if objective.sign
    )
    if gain.terms and all(maximum(gain, rows)[0] < inf for _, rows in stages.branches):
        yield stages.maximise("pareto", gain)


def degree_stages(model, goals, overachievement="allow"):
    stages = Stages(model.rows, goals)
    stages.require(lambda goal: at_alpha([goal]))
    if overachievement == "forbid":
        directed = {name for name, objective in model.objectives.items() if objective.sign}
        stages.require(lambda goal: [goal.sides[0].shortfall >= 0] if goal.name in directed else [])
    return stages


def max_min(model, goals, **options):
    yield degree_stages(model, goals, **options).raise_level("max-min")


def two_phase(model, goals, **options):
    stages = degree_stages(model, goals, **options)
    yield stages.raise_level("max-min")
    yield from total_degree(stages, goals)


def pareto(model, goals, share=lambda goal: 1):
    stages = degree_stages(model, goals)
    yield stages.raise_level("max-min", share)
    yield from total_degree(stages, goals)
    yield from pareto_stage(stages, model, goals)


def weighted_max_min(model, goals):
    return pareto(model, goals, lambda goal: goal.weight / sum(other.weight for other in goals))


def additive(model, goals):
    stages = degree_stages(model, goals)
    yield from total_degree(stages, goals)
    yield from pareto_stage(stages, model, goals)


def torabi_hassini(model, goals, gamma=0.5):
    stages = degree_stages(model, goals)
    stages.require(lambda goal: [*degree_rows(goal), degree_of(goal) >= LEAST])
    mean = total(goal.weight * degree_of(goal) for goal in goals) / sum(goal.weight for goal in goals)
    yield stages.maximise("blend", gamma * LEAST + (1 - gamma) * mean)
    yield from pareto_stage(stages, model, goals)


def selim_ozkarahan(model, goals, gamma=0.5):
    def surplus(goal):
        return unknown(("surplus", goal.name))

    stages = degree_stages(model, goals)
    stages.require(
        lambda goal: [
            *degree_rows(goal),
            surplus(goal) + LEAST <= degree_of(goal),
            surplus(goal) >= 0,
            LEAST >= 0,
        ]
    )
    mean = total(goal.weight * surplus(goal) for goal in goals) / sum(goal.weight for goal in goals)
    yield stages.maximise("blend", gamma * LEAST + (1 - gamma) * mean)
    yield from pareto_stage(stages, model, goals)


def reference_point(model, goals):
    def t_of(goal):
        return unknown(("t", goal.name))

    def goal_rows(goal):
        yield from goal.within(t_of(goal))
        yield from at_alpha([goal]) if goal.alpha else ()
        yield from degree_rows(goal) if goal.name in flexible else ()
        yield from () if goal.name in open_ended else [t_of(goal) >= 0]
        yield from [t_of(goal) + LEAST <= goal.shape.reach(goal.reference)] if goal.name in soft else ()

    flexible, soft = {goal.name for goal in model.flexible}, {goal.name for goal in goals if goal.stretches}
    open_ended = {name for name, z in model.objectives.items() if z.sign and "when" not in z.keys}
    targets = [goal for goal in goals if goal.name not in flexible and not model.objectives[goal.name].sign]
    stages = Stages(model.rows, goals)
    stages.require(lambda goal: list(goal_rows(goal)))
    if soft:
        yield stages.maximise("reference", LEAST)
    yield from pareto_stage(stages, model, goals)
    if flexible or targets:
        degrees = [goal.weight * degree_of(goal) for goal in model.flexible]
        degrees += [goal.weight * (-1 * t_of(goal) + 1) for goal in targets]
        yield stages.maximise("total-degree", total(degrees))


def leximin(model, goals):
    """After each level, try every goal as the one that stays there."""
    stages = degree_stages(model, goals)
    for name in ["max-min", *["leximin"] * (len(goals) - 1)]:
        level = stages.keep_best(lambda branch: highest_level(branch.rows, branch.goals))
        yield Stage(name, level)
        branches = []
        for rising, rows in stages.branches:
            held = [*rows, *(row for goal in rising for row in goal.at_least(max(0, level - HOLD)))]
            stayers = rising if level < 1 else rising[:1]  # at 1 their order no longer matters
            branches += [Branch([goal for goal in rising if goal is not stayer], held) for stayer in stayers]
        stages.branches = branches
    yield from pareto_stage(stages, model, goals)


def goal_programming(model, goals, scale="none", *, by_priority=False, largest_first=False):
    def level_of(side):
        return side.priority if by_priority else 1

    def deviation(goal, priority):
        return unknown(("deviation", goal.name, priority))

    def deviation_rows(goal):
        yield from (deviation(goal, priority) >= 0 for priority in priorities)
        yield from (deviation(goal, priority) <= LARGEST for priority in priorities)
        for side in goal.sides:
            if side.tolerance == 0:
                yield side.shortfall <= 0
            else:
                unit = {"none": 1, "percent": abs(side.limit), "tolerance": side.tolerance}[scale]
                yield side.weight * side.shortfall / unit <= deviation(goal, level_of(side))

    soft = (side for goal in goals for side in goal.choices[0] if side.tolerance != 0)
    priorities = sorted({level_of(side) for side in soft})
    stages = Stages(model.rows, goals)
    stages.require(deviation_rows)
    if largest_first and priorities:
        yield stages.minimise("max-deviation", LARGEST)
    for priority in priorities:
        yield stages.minimise("deviation", total(deviation(goal, priority) for goal in goals))
    yield from pareto_stage(stages, model, goals)


def lp(model, derived):
    (objective,) = model.objectives.values()
    strict = [row for goal in model.limits.values() for row in goal.within(0)]
    yield Stage("objective", objective.sign * optimum(objective.gain, strict))


def with_total_degree(model, least):
    """Stages in which the constraints' degrees add up to at least `least`."""
    stages = Stages(model.rows, model.flexible)
    stages.require(degree_rows)
    stages.require(lambda _: [total(map(degree_of, model.flexible)) >= least])
    return stages


def alpha_cut(model, derived, min_total_degree=0):
    (objective,) = model.objectives.values()
    stages = with_total_degree(model, min_total_degree)
    yield Stage("objective", objective.sign * stages.maximise("objective", objective.gain).value)
    yield from total_degree(stages, model.flexible)


def mplgp(model, derived, target=None, degree_target=None, degree_weight=1, min_total_degree=0):
    (objective,) = model.objectives.values()
    wanted = optimum(objective.gain, derived.strict_rows) if target is None else objective.sign * target
    degree_target = len(model.flexible) if degree_target is None else degree_target
    surplus = (
        objective.gain - wanted + degree_weight * (total(map(degree_of, model.flexible)) - degree_target)
    )
    yield with_total_degree(model, min_total_degree).minimise("deviation", -1 * surplus)


def compromise(model, derived, scale="optimum", norm="sum"):
    def scaled(name, expression):
        worst, best = derived.extremes(name)
        sizes = (abs(best), abs(best - worst), 1) if scale == "optimum" else (abs(best - worst), 1)
        return model.objectives[name].keys.get("weight", 1) * expression / next(s for s in sizes if s > 1e-7)

    objectives = model.objectives.items()
    distances = [scaled(name, -z.sign * (z.value - derived.extremes(name)[1])) for name, z in objectives]
    stages = Stages(model.rows + [distance <= LARGEST for distance in distances], model.flexible)
    if norm == "max":
        yield stages.minimise("max-distance", LARGEST)
    yield stages.maximise("compromise", total(scaled(name, z.gain) for name, z in objectives))
    yield from total_degree(stages, model.flexible)


def lexicographic(model, derived):
    stages = Stages(model.rows, model.flexible)
    priorities = sorted({z.keys.get("priority", 1) for z in model.objectives.values()})
    for priority in priorities:
        members = [z for z in model.objectives.values() if z.keys.get("priority", 1) == priority]
        gain = total(z.keys.get("weight", 1) * z.gain for z in members) if members[1:] else members[0].gain
        has_heirs = priority != priorities[-1] or model.flexible
        give_up = [z.keys["give_up"] for z in members if "give_up" in z.keys and has_heirs]
        if gain.terms:
            yield Stage("objective", members[0].sign * stages.maximise("objective", gain, give_up).value)
    yield from total_degree(stages, model.flexible)
    yield from pareto_stage(stages, model, [])


DEGREE_METHODS = {
    "max-min": max_min,
    "two-phase": two_phase,
    "pareto": pareto,
    "additive": additive,
    "weighted-max-min": weighted_max_min,
    "torabi-hassini": torabi_hassini,
    "leximin": leximin,
    "selim-ozkarahan": selim_ozkarahan,
    "reference-point": reference_point,
}
GOAL_METHODS = {
    "goal-weighted": goal_programming,
    "goal-lexicographic": partial(goal_programming, by_priority=True),
    "goal-chebyshev": partial(goal_programming, largest_first=True),
}
VALUE_METHODS = {  # no aspirations
    "lp": lp,
    "alpha-cut": alpha_cut,
    "mplgp": mplgp,
    "compromise": compromise,
    "lexicographic": lexicographic,
}
METHODS = DEGREE_METHODS | GOAL_METHODS | VALUE_METHODS
