"""No speed-up may change a stage value: each is held against the plain way."""

from dataclasses import replace

import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.methods.solve import solve_problem
from fmolp_cli.solving import payoff
from fmolp_cli.solving.programs.solver import Solver


def transport(seed, plants=4, markets=7):
    random = np.random.default_rng(seed)

    def table(*shape):
        return dict(
            enumerate(table(*shape[1:]) if shape[1:] else int(random.integers(1, 9)) for _ in range(shape[0]))
        )

    objective = "sum({}[p, m] * ship[p, m] for p in plants for m in markets)"
    return f"""
        sets: {{plants: 0..{plants - 1}, markets: 0..{markets - 1}}}
        data: {{price: {table(plants, markets)}, hours: {table(plants, markets)}, need: {table(markets)}}}
        variables: {{ship: {{over: [plants, markets]}}}}
        objectives:
          cost: {{minimize: "{objective.format("price")}"}}
          time: {{minimize: "{objective.format("hours")}"}}
        constraints:
          supply: {{for: p in plants, expr: "sum(ship[p, m] for m in markets) <= 14"}}
          demand: {{for: m in markets, expr: "sum(ship[p, m] for p in plants) >= need[m]", tolerance: 20%}}
    """


def values(solution):
    assert solution.status == "optimal"
    return [stage.value for stage in solution.stages]


@pytest.mark.parametrize("seed", range(5))
def test_optimal_faces_hold_what_rows_hold(load_text, solver, seed):
    problem = load_text(transport(seed))
    plain = solve_problem(problem, replace(Solver.named(solver), hold_by_rows=True)).solution
    assert values(fmolp.solve(problem, solver=solver)) == pytest.approx(values(plain), abs=1e-6)


def test_payoff_rows_side_by_side(load_text, solver, monkeypatch):
    problem = load_text(transport(5))
    one_by_one = fmolp.solve(problem, solver=solver)
    monkeypatch.setattr(payoff, "_WORTH_THREADS", 0)
    assert fmolp.solve(problem, solver=solver).payoff == one_by_one.payoff


@pytest.mark.parametrize("parameter", ["alpha=0:1:0.125", "price[1,2]=1:9:2", "supply.rhs=12:20:2"])
def test_a_sweep_that_reuses_bases_equals_fresh_solves(load_text, solver, parameter):
    name = parameter.partition("=")[0]
    for point in fmolp.sweep(load_text(transport(6)), parameter, solver=solver).points:
        fresh = fmolp.solve(load_text(transport(6), set={name: point.at[0]}), solver=solver)
        assert values(point.solution) == pytest.approx(values(fresh), abs=1e-7)
