"""The documents of the analyses and options that add fields keep the schema."""

import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import fmolp_cli as fmolp

ROOT = Path(__file__).parents[2]
VALIDATOR = Draft202012Validator(json.loads((ROOT / "schemas/result.schema.json").read_bytes()))
PROBLEM = {
    "data": {"hours": 40, "effort": (2, 3, 5)},
    "variables": ["x", "y"],
    "expressions": {"income": "4 x + tri(1, 2, 3) y"},
    "objectives": {"profit": {"maximize": "income - y"}, "variety": {"maximize": "y"}},
    "constraints": {
        "labour": {"expr": "effort * x + y <= hours", "tolerance": 10},
        "share": "x / y <= 4",
        "most": "x <= inf",
    },
    "scenarios": {"short": {"set": {"hours": 20}}},
}
CALLS = {
    "solve": lambda problem: fmolp.solve(problem, fix={"x": 2}, against={"x": 0, "y": 0}, steps=True),
    "nearest": lambda problem: fmolp.solve(
        problem.changed(set={"profit.aspiration": 900, "profit.tolerance": 1})
    ),
    "sensitivity": fmolp.sensitivity,
    "scenarios": fmolp.scenarios,
    "stress": lambda problem: fmolp.stress(problem, draws=100),
    "stress of a sweep": lambda problem: fmolp.stress(problem, "hours=-50,40", draws=100),
}


@pytest.mark.parametrize("call", CALLS)
def test_the_document_keeps_the_schema(call):
    document = CALLS[call](fmolp.load(PROBLEM)).to_dict()
    VALIDATOR.validate(json.loads(json.dumps(document, allow_nan=False)))
