"""The explanation of an infeasible problem is true, and as short as it can be."""

from itertools import count

import pytest

from tests.properties import random_problems as problems
from tests.properties.random_problems import random_problem
from tests.properties.reference.algebra import feasible
from tests.properties.reference.answer import Answer
from tests.properties.reference.goals import at_alpha
from tests.properties.running import seeded, solutions


def with_goals_out_of_reach(draft):
    problems.with_stated_goals(draft)
    for keys in draft.objectives.values():
        keys["aspiration"] += (1 if "maximize" in keys else -1) * draft.rng.randint(0, 20)


KINDS = {
    "rows": ("alpha-cut", problems.with_rows_anywhere),
    "payoff": ("compromise", problems.with_rows_anywhere),
    "integers": ("alpha-cut", problems.with_rows_anywhere, problems.with_integers),
    "goals": ("pareto", with_goals_out_of_reach),
}


def infeasible_problem(seed, kind):
    answers = (Answer(random_problem(f"{seed}/{attempt}", *KINDS[kind])) for attempt in count())
    return next(
        answer
        for answer in answers
        if answer.status == "infeasible" and "min_total_degree" not in answer.options
    )


@pytest.mark.parametrize("kind", KINDS)
@seeded(4)
def test_a_conflict_is_infeasible_and_minimal(kind, seed):
    answer = infeasible_problem(seed, kind)
    limits = answer.model.limits | {goal.name: goal for goal in answer.objective_goals}
    # Without their bounds, integers would give branch and bound no end.
    box = [way * four[0] <= 500 for four in answer.model.variables.values() for way in (-1, 1)]

    def can_hold(names):
        return feasible(box + at_alpha(limits[name] for name in names))

    for solution in solutions(answer.document):
        assert solution.status == "infeasible"
        members = set(solution.conflict.members)
        assert not can_hold(members), members
        assert solution.conflict.minimal
        for member in members:
            assert can_hold(members - {member}), (members, member)


@pytest.mark.parametrize("kind", KINDS)
@seeded(2)
def test_the_reported_stretch_makes_the_problem_feasible(kind, seed):
    answer = infeasible_problem(seed, kind)
    limits = answer.model.limits | {goal.name: goal for goal in answer.objective_goals}
    for solution in solutions(answer.document):
        stretch = solution.conflict.stretch
        rows = [
            row - abs(stretch.get(name, 0)) - 1e-7
            for name, goal in limits.items()
            for row in at_alpha([goal])
        ]
        assert feasible(rows), stretch
