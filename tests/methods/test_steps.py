"""The working of `solve --steps`."""

import numpy as np
import pytest

import fmolp_cli as fmolp
from tests.properties import random_problems
from tests.properties.running import load, seeded

TIED = """
    method: two-phase
    variables: {a: {max: 4, type: %s}, b: {max: 6, type: %s}}
    objectives:
      first: {maximize: a, aspiration: 10, tolerance: 10}
      second: {maximize: b, aspiration: 10, tolerance: 10}
"""


@pytest.mark.parametrize("kind", ["continuous", "integer"])
def test_a_tie_shows_in_the_stage_that_leaves_it(load_text, solver, kind):
    stages = fmolp.solve(load_text(TIED % (kind, kind)), solver=solver, steps=True).to_dict()["stages"]
    assert [stage["unique"] for stage in stages] == [False, True]
    assert stages[1]["variables"] == pytest.approx({"a": 4, "b": 6})


def test_what_a_stage_gives_up_later_does_not_count_as_a_tie(load_text):
    text = """
        method: lexicographic
        variables: [a, b]
        objectives: {first: {maximize: a, give_up: 1}, second: {maximize: b, priority: 2}}
        constraints: {room: a + b <= 10}
    """
    assert fmolp.solve(load_text(text), solver="highs", steps=True).steps.stages[0].unique


def test_the_crisp_model_holds_the_ranks(load_text):
    text = """
        variables: {x: {min: 1, type: integer}}
        objectives: {z: {maximize: "tri(1, 2, 7) x + 1"}}
        constraints: {room: {expr: "2 x <= tri(6, 8, 14)", tolerance: 2}}
    """
    assert fmolp.solve(load_text(text), solver="highs", steps=True).to_dict()["crisp_model"] == {
        "objectives": [{"name": "z", "sense": "maximize", "terms": {"x": 3}, "constant": 1}],
        "rows": [{"name": "room", "terms": {"x": 2}, "limits": [None, 9], "tolerance": [0, 2]}],
        "bounds": {"x": [1, None]},
        "integers": ["x"],
    }


@seeded(12)
def test_the_tableau_proves_the_optimum_at_a_degenerate_vertex(seed):
    document = random_problems.solvable_problem(seed, "lp", random_problems.with_repeated_row).document
    solution = fmolp.solve(load(document), solver="highs", steps=True)
    (objective,), _, bounds, _ = solution.steps.crisp_model
    tableau = solution.steps.tableau
    basic = [tableau.columns.index(name) for name in tableau.basis]
    assert np.array(tableau.rows)[:, basic] == pytest.approx(np.eye(len(basic)))
    for name, rank in tableau.ranks.items():
        gain = -rank if objective.sense == "maximize" else rank  # for each unit that the column rises
        if name in bounds:
            assert abs(gain) < 1e-9 or solution.variables[name] == pytest.approx(bounds[name][gain > 0])
        elif gain > 1e-9:  # only the slack of a range can stand at an upper bound
            row = solution.constraints[name.removesuffix(".slack")]
            assert row.value == pytest.approx(row.low) and row.high < np.inf
