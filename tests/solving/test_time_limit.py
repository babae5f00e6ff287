"""An integer solve that runs out of time keeps its best plan. The engine says when, not the clock."""

from dataclasses import dataclass, replace

import pytest

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines import in_process_engine
from fmolp_cli.engines.engine import Outcome
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.solving.programs.solver import Solver

# By hand: a and b range from 2 to 4 in the payoff table, so both reach degree 1/2 at (3, 3).
PROBLEM = """
    variables: {x: {max: 4, type: integer}, y: {max: 4, type: integer}}
    objectives: {a: {maximize: x}, b: {maximize: y}}
    constraints: {room: x + y <= 6}
"""


@dataclass
class Slow:
    """Finds each plan, but runs out of time before the proof in the searches numbered `unproven`."""

    unproven: range
    expires: Deadline | None = None
    searches: int = 0

    def __getattr__(self, name):
        return getattr(in_process_engine(), name)

    def solve(self, program, request):
        answer = in_process_engine().solve(program, request)
        self.searches += bool(program.integer.any())
        if not program.integer.any() or self.searches not in self.unproven:
            return answer
        if self.expires:
            self.expires.expire()
        cost = float(program.cost @ answer.x)
        return answer._replace(outcome=Outcome.LIMIT, bound=cost - 0.1 * abs(cost))


def solved(problem, engine, deadline):
    return solve_problem(problem, replace(Solver.named("highs"), engine=engine, deadline=deadline)).solution


def test_stages_go_on_from_a_payoff_table_that_is_not_proven(load_text):
    solution = solved(load_text(PROBLEM), Slow(range(1, 99)), Deadline.after(1000))
    assert (solution.status, solution.checks.feasible) == ("limit", True)
    assert solution.stages[0].name == "max-min"
    assert solution.gap >= 0.099
    assert solution.checks.pareto_optimal is None
    assert "best plans found" in solution.warnings[-1]


def test_time_that_is_left_over_finishes_what_was_cut_short(load_text):
    solution = solved(load_text(PROBLEM), Slow(range(1, 2)), Deadline.after(1000))
    assert (solution.status, dict(solution.variables), solution.warnings) == ("optimal", {"x": 3, "y": 3}, ())


@pytest.mark.parametrize("seconds", [None, 1000], ids=["interrupted", "limited"])
@pytest.mark.parametrize("search", range(1, 6))
def test_a_solve_that_has_seen_a_plan_ends_with_one(load_text, search, seconds):
    deadline = Deadline.after(seconds)
    solution = solved(load_text(PROBLEM), Slow(range(search, 99), expires=deadline), deadline)
    assert (solution.status, solution.checks.feasible) == ("limit", True)
