"""Every file in `problems/` solves, and does what its comments say."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml

import fmolp_cli
from fmolp_cli import solve
from tests.papers.reading import degrees, plan, printed, stages
from tests.properties.reference.methods import METHODS

ROOT = Path(__file__).parents[2]
PROBLEMS = ROOT / "problems"
EXAMPLES = sorted(path.relative_to(PROBLEMS).as_posix() for path in PROBLEMS.rglob("*.yaml"))

# Worked out by hand, from the constraints that bind.
PLANS = {
    "product-mix": [130, 25],
    "methods/lp": [150, 50],
    "methods/two-phase": [15, 26, 16],
    "methods/pareto": [20, 50],
    "methods/alpha-cut": [510 / 7, 190 / 7],
    "methods/mplgp": [60, 94],
    "methods/additive": [575, 175, 250],
    "methods/weighted-max-min": [40, 20],
    "methods/leximin": [28, 72, 54],
    "methods/goal-lexicographic": [5, 12, 8],
    "methods/goal-chebyshev": [170, 425, 255],
    "methods/lexicographic": [80, 20, 0],
    "methods/reference-point": [30, 70],
    "methods/selim-ozkarahan": [30, 30],
    "features/lai-hwang": [500, 500, 0],
    "features/price-of-safety": [50, 50],
    "features/targets": [50, 20],
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_both_engines_reach_the_same_stage_values(example):
    problem = fmolp_cli.load(PROBLEMS / example)
    cbc, highs = (solve(problem, solver=solver) for solver in ("cbc", "highs"))
    assert (cbc.status, highs.status) == ("optimal", "optimal")
    assert [stage.name for stage in cbc.stages] == [stage.name for stage in highs.stages]
    assert stages(cbc) == pytest.approx(stages(highs), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("example", EXAMPLES)
def test_it_validates_without_warnings_and_the_schema_accepts_it(example):
    assert fmolp_cli.api.loading.validate(fmolp_cli.load(PROBLEMS / example)) == ()
    schema = json.loads((ROOT / "schemas/problem.schema.json").read_text(encoding="utf-8"))
    jsonschema.validate(yaml.safe_load((PROBLEMS / example).read_text(encoding="utf-8")), schema)


@pytest.mark.parametrize("example", PLANS)
def test_plans_worked_out_by_hand(run, example):
    assert plan(run(solve, example)) == printed(PLANS[example], 5)


def test_the_product_mix_is_limited_by_all_three_goals(run):
    assert degrees(run(solve, "product-mix")) == printed([0.75] * 3)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_an_example(method):
    assert solve(fmolp_cli.load(PROBLEMS / f"methods/{method}.yaml"), solver="highs").method == method


def test_the_index_lists_every_example():
    index = (PROBLEMS / "README.md").read_text(encoding="utf-8")
    assert [name for name in EXAMPLES if f"({name})" not in index and not name.startswith("methods/")] == []
