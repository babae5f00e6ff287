import json
import subprocess
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import fmolp_cli
from fmolp_cli.results.result import Status
from tests.report.cases import HOSTILE, RESULTS, problem, solved, text_of

ROOT = Path(__file__).parents[2]
SCHEMA = json.loads((ROOT / "schemas/result.schema.json").read_text())
VALIDATOR = Draft202012Validator(SCHEMA)
EXAMPLES = sorted([*ROOT.glob("problems/papers/*.yaml"), *ROOT.glob("problems/features/*.yaml")])


def document_of(shown):
    return json.loads(text_of(shown, "json"), parse_constant=pytest.fail)


def test_the_schema_is_one_and_knows_every_status():
    Draft202012Validator.check_schema(SCHEMA)
    assert set(SCHEMA["$defs"]["ending"]["properties"]["status"]["enum"]) == set(Status)


@pytest.mark.parametrize("kind", [kind for kind in RESULTS if not kind.startswith("many")])
def test_every_kind_of_result_keeps_the_schema(kind):
    VALIDATOR.validate(document_of(kind))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_keep_the_schema(path):
    VALIDATOR.validate(document_of(fmolp_cli.solve(fmolp_cli.load(path))))


def test_an_invalid_file_keeps_the_schema():
    with pytest.raises(fmolp_cli.InvalidInput) as refusal:
        problem("variables: [x]\nobjectives: {z: {maximise: y}}")
    VALIDATOR.validate(refusal.value.to_dict())


def test_a_valid_file_keeps_the_schema():
    command = [
        sys.executable,
        "-m",
        "fmolp_cli",
        "validate",
        ROOT / "problems/product-mix.yaml",
        "-f",
        "json",
    ]
    VALIDATOR.validate(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))


@pytest.mark.parametrize(
    "fault", [{"satisfaction": 1.5}, {"status": "done"}, {"extra": 1}, {"variables": {"x": [1]}}]
)
def test_the_schema_refuses_a_wrong_document(fault):
    assert not VALIDATOR.is_valid(document_of("solution") | fault)


def test_numbers_have_full_precision_and_names_are_as_written():
    third = solved("variables: [x]\nobjectives: {z: {maximize: x}}\nconstraints: [3 x <= 1]")
    assert document_of(third)["variables"]["x"] == pytest.approx(1 / 3, rel=1e-15)
    assert set(HOSTILE) <= document_of("hostile")["variables"].keys()
