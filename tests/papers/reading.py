"""A solution's numbers as plain lists, in the file's order."""

from pytest import approx


def printed(expected, decimals=6):
    """Equal to the decimals that the source gives, whether it rounds or cuts."""
    return approx(expected, abs=10.0**-decimals)


def plan(solution):
    return list(solution.variables.values())


def values(solution):
    return [objective.value for objective in solution.objectives.values()]


def degrees(solution):
    goals = (*solution.objectives.values(), *solution.constraints.values())
    return [goal.degree for goal in goals if goal.degree is not None]


def stages(solution):
    return [stage.value for stage in solution.stages]
