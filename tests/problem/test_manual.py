"""`docs/format.md` and the JSON Schema are true to the product."""

import json
import re
import shutil
from pathlib import Path

import jsonschema
import pytest
import yaml

import fmolp_cli as fmolp
from fmolp_cli.api import loading
from fmolp_cli.base import limits

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/format.md").read_text(encoding="utf-8")
SCHEMA = json.loads((ROOT / "schemas/problem.schema.json").read_text(encoding="utf-8"))
EXAMPLES = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)


def keys_in(schema):
    """Each key that the schema offers, with what it says about it."""
    if isinstance(schema, dict):
        yield from schema.get("properties", {}).items()
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else ():
        yield from keys_in(part)


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_each_example_is_valid_and_solves(example, load_text, tmp_path):
    shutil.copy(ROOT / "problems/models/imported/refinery.lp", tmp_path)
    jsonschema.validate(yaml.safe_load(example), SCHEMA)
    problem = load_text(example)
    assert loading.validate(problem) == ()
    assert fmolp.solve(problem, solver="highs").status == "optimal"


def test_the_manual_names_every_key():
    code = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", MANUAL))))
    assert {key for key, _ in keys_in(SCHEMA["$defs"])} | set(SCHEMA["properties"]) <= code


def test_the_manual_states_every_limit():
    stated = dict(re.findall(r"\| `(FMOLP_MAX_\w+)` \| ([\d,]+) \|", MANUAL))
    actual = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert stated == {limit.variable: f"{limit.default:,}" for limit in actual}


def test_the_committed_schema_is_not_stale():
    assert loading.problem_schema() == SCHEMA, "run: fmolp schema > schemas/problem.schema.json"


def test_every_key_has_a_description():
    described = {(key, bool(about.get("description"))) for key, about in keys_in(SCHEMA)}
    assert {("tolerance", True), ("gamma", True), ("decimal", True)} <= described
    assert [key for key, has_one in described if not has_one] == []


@pytest.mark.parametrize(
    "wrong",
    [
        {"objective": {}},
        {"variables": {"x": {"type": "whole"}}},
        {"constraints": {"c": {"expr": "x <= 1", "tolerence": 1}}},
        {"method": {"name": "pareto", "gamma": 0.5}},
    ],
)
def test_the_schema_refuses_what_the_product_does(wrong):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(wrong, SCHEMA)
