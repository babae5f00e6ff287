"""Answers that only look right, and engines that give up."""

from dataclasses import dataclass

import numpy as np
import pytest

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.cbc import Cbc
from fmolp_cli.engines.engine import Answer, Outcome
from fmolp_cli.engines.highs import Highs
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.certificate import Certificate
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.rays import proves_infeasible
from fmolp_cli.solving.programs.scaling import Scaled
from fmolp_cli.solving.programs.solver import Solver
from tests.engines.programs import INF, program

# The optimum is (3, 1.5), with the duals -0.75 and -0.5.
MIX = program([-5, -4], [(-INF, [6, 4], 24), (-INF, [1, 2], 6)])


def error(linear, x, duals):
    unscaled = Scaled(linear, np.ones(len(x)), np.ones(len(duals)), 1.0)
    return Certificate(unscaled, np.array(x, dtype=float), np.array(duals, dtype=float), strict=True).error


def test_a_certificate_passes_the_optimum_and_nothing_near_it():
    assert error(MIX, [3, 1.5], [-0.75, -0.5]) == 0
    assert error(MIX, [3, 1.500001], [-0.75, -0.5]) > 1e-8
    assert error(MIX, [3, 1.499999], [-0.75, -0.5]) > 1e-8
    assert error(MIX, [4, 0], [-5 / 6, 0]) > 1e-8


@pytest.mark.parametrize(("most", "proven"), [(1e-3, True), (1e12, False)])
def test_a_tiny_rate_counts_where_its_variable_can_go_far(most, proven):
    linear = program([-1, -1e-12], [(-INF, [1, 0], 1)], upper=[INF, most])
    assert (error(linear, [1, 0], [-1]) <= 1e-8) == proven


@pytest.mark.parametrize(("least", "proven"), [(7.000001, True), (7, False)])
def test_a_dual_ray_proves_only_a_real_conflict(least, proven):
    linear = program([0, 0], [(least, [1, 1], INF), (-INF, [1, 0], 3)], upper=[INF, 4])
    assert proves_infeasible(linear, np.array([1.0, -1]), 1e-11) == proven


def test_an_impossible_row_among_large_ones(solver):
    rows = [(-INF, [1, 8e7, 0], 7), (-INF, [2e7, 0, 0], -7), (-INF, [-8, 3e7, 9e7], 1e7)]
    with pytest.raises(Stopped) as caught:
        Solver.named(solver).minimise(program([-6, -7, -4], rows, upper=[70, 50, 7e8]))
    assert caught.value.status is Status.INFEASIBLE


@pytest.mark.parametrize("integer", [False, True])
def test_a_bound_that_solvers_take_for_infinity(solver, integer):
    huge = program([-1, -1], [(1, [1, -1], INF)], upper=[1e25, 10], integer=[0, integer])
    assert Solver.named(solver).minimise(huge).x[0] == pytest.approx(1e25)


@pytest.mark.parametrize("integer", [False, True])
def test_the_other_engine_answers_when_one_gives_up_and_that_is_said(solver, integer, monkeypatch):
    broken, other = (Cbc, "highs") if solver == "cbc" else (Highs, "cbc")
    monkeypatch.setattr(broken, "solve", lambda *_: Answer(Outcome.FAILED))
    named = Solver.named(solver)
    x = named.minimise(MIX._replace(integer=np.full(2, integer))).x
    assert x.tolist() == pytest.approx([4, 0] if integer else [3, 1.5])
    assert len(named.warnings) == 1
    assert f"{other} was asked" in named.warnings[0]


@dataclass
class WithoutDuals:
    sign: int
    name, retries = "plain", 2

    def solve(self, program, request):
        return (
            Highs()
            .solve(program._replace(cost=self.sign * program.cost), request)
            ._replace(duals=None, basis=None)
        )


def test_an_answer_without_duals_is_verified():
    assert Solver(WithoutDuals(1), Deadline()).minimise(MIX).duals.tolist() == pytest.approx([-0.75, -0.5])
    assert Solver(WithoutDuals(-1), Deadline()).minimise(MIX).x.tolist() == pytest.approx([3, 1.5])
