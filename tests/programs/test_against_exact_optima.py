"""Seeded programs against exact rational arithmetic. `FMOLP_TEST_SEEDS=1000` runs that many of each kind."""

import math
import os
from collections import Counter

import pytest

from fmolp_cli.solving.programs.solver import Solver
from tests.engines.programs import INF, program
from tests.programs import random_programs
from tests.programs.exact import exact_minimum

SEEDS = int(os.environ.get("FMOLP_TEST_SEEDS", "0"))
# Each kind has its first seeds, and those on which an engine alone once gave a false answer.
KINDS = {
    "mixed_magnitudes": [*range(30), 110, 209, 225, 318],
    "mixed_magnitudes_in_integers": range(12),
    "fixed_charge": [*range(12), 43, 45],
    "budget_in_cents": [*range(6), 13, 46, 93, 106, 137],
}


@pytest.mark.parametrize("kind", KINDS)
def test_no_answer_is_false(kind, solver):
    seeds = range(SEEDS) or KINDS[kind]
    verdicts = {
        seed: random_programs.verdict(Solver.named(solver), getattr(random_programs, kind)(seed))
        for seed in seeds
    }
    assert [seed for seed in seeds if verdicts[seed] == "false"] == []
    assert Counter(verdicts.values())["failure"] <= len(seeds) // 100


def test_the_exact_solver_agrees_with_hand_calculations():
    rows = [(-INF, [6, 4], 24), (-INF, [1, 2], 6), (1, [1, 1], INF)]
    assert exact_minimum(program([-5, -4], rows)) == -21  # At (3, 1.5).
    assert exact_minimum(program([-5, -4], rows, upper=9, integer=True)) == -20  # At (4, 0).
    assert exact_minimum(program([5, 4], rows)) == 4
    assert exact_minimum(program([-5, -4], rows[2:])) == -math.inf
    assert exact_minimum(program([5, 4], rows, upper=0.4)) == math.inf
