"""Random PuLP models with awkward names keep PuLP's own optimum through each file and through `export`."""

import os
import random

import pulp
import pytest
from pulp.apis.coin_api import pulp_cbc_path

import fmolp_cli as fmolp

NAMES = [
    *(
        "name",
        "NAME",
        "rhs",
        "RHS",
        "BND",
        "bin",
        "gen",
        "end",
        "End",
        "st",
        "max",
        "free",
        "inf",
        "nan",
        "e1",
    ),
    *(
        "Bounds",
        "ROWS",
        "ENDATA",
        "MARKER",
        "sos",
        "subject",
        "2025_quota",
        "1st",
        ".5x",
        "a == 1",
        "x[north]",
    ),
    *("ship (a, 'b')", "a<=b", "a:b", "a*b", "$x", "*x", "Río", "東京", "a\\b", "50%", "a/b", "long" * 20),
]


def random_problem(seed):
    """The rows hold at a whole point, and keep each variable within 9 of it."""
    rng = random.Random(seed)
    problem = pulp.LpProblem("trip", rng.choice([pulp.LpMinimize, pulp.LpMaximize]))
    point = {}
    for name in rng.sample(NAMES, 9):
        kind = rng.choice(["Continuous", "Integer", "Binary"])
        value = rng.randint(0, 1) if kind == "Binary" else rng.randint(-5, 5)
        lower = rng.choice([None, value, value - 2, min(value, 0)])
        point[problem.add_variable(name, lower, rng.choice([None, value, value + 3]), kind)] = value
    for variable, value in point.items():
        problem += variable >= value - 9
        problem += variable <= value + 9
    for name in rng.sample(NAMES, 6):
        factors = {
            variable: rng.choice([1, -1, 2, -3.25]) for variable in rng.sample(list(point), rng.randint(1, 9))
        }
        level = sum(factor * point[variable] for variable, factor in factors.items())
        sense = rng.choice([pulp.LpConstraintLE, pulp.LpConstraintGE, pulp.LpConstraintEQ])
        problem += pulp.LpConstraint(pulp.LpAffineExpression(factors), sense, name, level - 1.5 * sense)
    problem += pulp.lpSum(rng.choice([1, -1, 4, -2.5]) * variable for variable in point)
    return problem


def optimum(source):
    solution = fmolp.solve(fmolp.load(source), solver="highs")
    assert all("`1st` could be" in warning for warning in solution.warnings)  # or 1 times `st`
    (objective,) = solution.objectives.values()
    return objective.value


@pytest.mark.parametrize("seed", range(int(os.environ.get("FMOLP_TEST_EXAMPLES", 20))))
def test_files_keep_pulps_optimum(seed, tmp_path):
    problem = random_problem(seed)
    problem.writeLP(tmp_path / "a.lp")
    problem.writeMPS(tmp_path / "a.mps", with_objsense=seed % 2)
    problem.solve(pulp.COIN_CMD(path=pulp_cbc_path, msg=False, options=["preprocess off"]))
    assert problem.sol_status == pulp.LpSolutionOptimal
    expected = pytest.approx(problem.objective.value(), abs=1e-5)
    assert optimum(problem) == expected
    for written, exported in (("a.lp", "mps"), ("a.mps", "lp")):
        assert optimum(tmp_path / written) == expected
        again = tmp_path / f"b.{exported}"
        again.write_text(fmolp.export(fmolp.load(tmp_path / written), format=exported), encoding="utf-8")
        negated = exported == "mps" and problem.sense == pulp.LpMaximize
        assert (-1 if negated else 1) * optimum(again) == expected
