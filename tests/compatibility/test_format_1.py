"""Files of format 1, which every later version must read to the same meaning.

Never edit or regenerate `format-1/`: a new format gets a folder of its own. The expected values come from
the papers that the files name, or are worked out by hand.
"""

import json
import subprocess
import sys
from math import exp, tanh
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fmolp_cli as fmolp

FOLDER = Path(__file__).parent / "format-1"

# Nitrogen and potassium bind, with Jiménez's coefficients at 0.7.
FERTILISER = np.linalg.solve([[5.45, 3.8], [2.8, 7.45]], [311, 250.5]) @ [18.5, 25.5]

OPTIMA = {  # file and scenario: the objectives' values
    ("product-mix", None): [8000, 385],
    ("sarmast-three-goals", None): [13, 14, 12.5],
    ("nasseri-flexible", None): [114.642857],
    ("nasseri-flexible", "example_5_1"): [114.928571],
    ("kumar-fuzzy-variables", None): [-33.25],
    ("kumar-fuzzy-variables", "b_requirements"): [-53.75],
    ("kumar-fuzzy-variables", "c_new_variable"): [-33.25],
    ("kumar-fuzzy-variables", "d_new_constraint"): [-22.5],
    ("kumar-fuzzy-variables", "f_without_c3"): [-50.75],
    ("targets", None): [400, 20],
    ("rankings", None): [10 * 55 / 6 + 10 * 11],
    ("feasibility", None): [FERTILISER],
}
SATISFACTIONS = {"shahraki-exponential": 0.910317, "multi-choice": 1 - 3.6 / 13.6}
JUDGED = {  # a plan, its objectives' values, and some constraints' limits
    "transport/problem": (
        {"ship[Gdańsk,Berlin,rail]": 10, "ship[Porto,Madrid,road]": 100},
        [460 + 3700, 130 + 4500],
        {"delivery[Berlin]": 295, "supply[Lyon]": 380},
    ),
    "suppliers/problem": (
        {"order[Alpine]": 2000, "order[Baltic]": 3000, "chosen[Alpine]": 1, "chosen[Baltic]": 1},
        [2000 * 12.125 + 3000 * 10.375, 20 + 105, 120 + 270],
        {"demand": 5000, "contracts": (2, 3)},
    ),
    "production/problem": (
        {"make[Fans,1]": 10, "stock[Heaters,2]": 4, "swing": 7},
        [10 * 20.5 + 4 * 1.5, 7],
        {"workload[3]": 800, "balance[Fans,5]": -520, "first_month[Heaters]": 40 - 220},
    ),
    "imported/problem": (
        {"crude.light": 600, "crude.heavy": 400, "petrol": 400, "diesel": 390},
        [95 * 400 + 88 * 390 - 62 * 600 - 48 * 400, 0.4 * 600 + 2.8 * 400],
        {"CAP_CRACKER": 420, "SALES_DIESEL": 280},
    ),
    "fully-fuzzy": ({"cheese": [38, 40, 42], "butter": [50, 50, 60]}, [(516 + 2 * 620 + 840) / 4], {}),
}
DEGREES = {  # a plan, and its objectives' degrees
    "shapes": (
        {"economy": 80, "premium": 40},
        [0.5 + tanh(0.6) / 2, (exp(2 / 3) - exp(2)) / (1 - exp(2)), 0.7],
    ),
    "conditional-goal": ({"day": 800, "night": 250, "night_shift": 1}, [0.875, 0.75, 0.5]),
}


def load(name, scenario=None):
    return fmolp.load(FOLDER / f"{name}.yaml", scenario=scenario)


def values(solution):
    return [objective.value for objective in solution.objectives.values()]


def test_every_file_is_tested():
    files = {path.relative_to(FOLDER).with_suffix("").as_posix() for path in FOLDER.rglob("*.yaml")}
    assert files == {*(name for name, _ in OPTIMA), *SATISFACTIONS, *JUDGED, *DEGREES}


@pytest.mark.parametrize(("name", "scenario"), OPTIMA)
def test_optima(name, scenario):
    assert values(fmolp.solve(load(name, scenario), solver="highs")) == approx(OPTIMA[name, scenario])


@pytest.mark.parametrize("name", SATISFACTIONS)
def test_satisfactions(name):
    assert fmolp.solve(load(name), solver="highs").satisfaction == approx(SATISFACTIONS[name])


@pytest.mark.parametrize("name", JUDGED)
def test_coefficients_and_limits(name):
    plan, expected, limits = JUDGED[name]
    judged = fmolp.evaluate(load(name), plan, solver="highs")
    assert values(judged) == approx(expected)
    assert {row: judged.constraints[row].rhs for row in limits} == limits


@pytest.mark.parametrize("name", DEGREES)
def test_degrees(name):
    plan, expected = DEGREES[name]
    judged = fmolp.evaluate(load(name), plan, solver="highs")
    assert [objective.degree for objective in judged.objectives.values()] == approx(expected)


def test_a_scenario_that_sets_data():
    assert fmolp.solve(load("suppliers/problem", "peak_season")).constraints["demand"].rhs == 6000


def test_a_saved_result_is_a_plan():
    command = "evaluate product-mix.yaml --plan product-mix.result.json --format json"
    run = subprocess.run(
        [sys.executable, "-m", "fmolp_cli", *command.split()], cwd=FOLDER, capture_output=True, check=True
    )
    result = json.loads(run.stdout)
    assert result["variables"] == approx({"chairs": 130, "tables": 25})
    assert result["satisfaction"] == approx(0.75)
