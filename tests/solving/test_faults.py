"""A solver that goes wrong at its Nth solve, for every N and every command."""

from dataclasses import dataclass

import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.engines import in_process_engine
from fmolp_cli.engines.engine import Answer, Outcome
from fmolp_cli.solving.programs import solver as solver_module

# By hand: the payoff table gives a and b the range 2 to 4, so both reach degree 1/2 at (3, 3).
PROBLEM = """
    variables: {x: {max: 4}, y: {max: 4}}
    objectives: {a: {maximize: x}, b: {maximize: y}}
    constraints: {room: x + y <= 6, skew: x - y <= 3}
    method: max-min
    scenarios: {tight: {set: {room.rhs: 5}}}
"""
COMMANDS = {
    "solve": fmolp.solve,
    "sensitivity": fmolp.sensitivity,
    "sweep": lambda problem: fmolp.sweep(problem, "room.rhs=5,6"),
    "scenarios": fmolp.scenarios,
    "compare": fmolp.compare,
    "front": fmolp.front,
    "evaluate": lambda problem: fmolp.evaluate(problem, {"x": 1, "y": 1}),
    "export": lambda problem: fmolp.export(problem),
}
FAULTS = {
    "crash": lambda program, true: Answer(Outcome.FAILED, message="it crashed"),
    "hang": lambda program, true: Answer(Outcome.LIMIT),
    "nan": lambda program, true: Answer(Outcome.OPTIMAL, np.full(len(program.cost), np.nan)),
    "too short": lambda program, true: Answer(Outcome.OPTIMAL, np.zeros(len(program.cost) + 1)),
    "worst plan": lambda program, true: in_process_engine().solve(program._replace(cost=-program.cost), true),
    "unbounded": lambda program, true: Answer(Outcome.UNBOUNDED),
    "infeasible": lambda program, true: Answer(Outcome.INFEASIBLE),
}


@dataclass
class Faulty:
    fault: str
    first: float
    last: float = np.inf
    solves: int = 0
    name = "faulty"
    retries = 2

    def solve(self, program, request):
        self.solves += 1
        if self.first <= self.solves <= self.last:
            return FAULTS[self.fault](program, request)
        return in_process_engine().solve(program, request)


@pytest.fixture
def run(load_text, monkeypatch):
    problem = load_text(PROBLEM)

    def run(command, engine):
        monkeypatch.setattr(solver_module, "find_engine", lambda name: (engine, None))
        return COMMANDS[command](problem)

    return run


def solves_of(run, command):
    run(command, sound := Faulty("crash", first=np.inf))
    return range(1, sound.solves + 1)


@pytest.mark.parametrize("fault", ["crash", "hang", "nan", "too short"])
@pytest.mark.parametrize("command", COMMANDS)
def test_a_broken_solver_ends_in_limit_or_error(run, command, fault):
    for nth in solves_of(run, command):
        assert run(command, Faulty(fault, nth)).status == ("limit" if fault == "hang" else "error"), nth


@pytest.mark.parametrize("fault", ["worst plan", "unbounded", "infeasible"])
def test_a_lying_solver_is_not_believed(run, fault):
    for nth in solves_of(run, "solve")[:-2]:  # the last two test a plan that has no rival
        assert run("solve", Faulty(fault, nth)).status == "error", nth


@pytest.mark.parametrize("fault", sorted(FAULTS.keys() - {"hang"}))
def test_one_bad_answer_is_mended_by_another_route(run, fault):
    for nth in solves_of(run, "solve"):
        solution = run("solve", Faulty(fault, nth, last=nth))
        assert (solution.status, solution.satisfaction) == ("optimal", pytest.approx(0.5)), nth


def test_what_was_established_is_kept(run):
    solution = run("solve", Faulty("crash", solves_of(run, "solve")[-1]))
    assert solution.status == "error"
    assert "crashed" in solution.message
    assert solution.stages == (("max-min", pytest.approx(0.5)),)
    assert dict(solution.variables) == pytest.approx({"x": 3, "y": 3})
    assert solution.checks.fuzzy_efficient is None


def test_a_front_cut_short_keeps_its_points(run):
    front = run("front", Faulty("hang", solves_of(run, "front")[-1]))
    assert (front.status, front.exact) == ("limit", False)
    assert [point.values for point in front.points] == [pytest.approx((2, 4)), pytest.approx((4, 2))]
