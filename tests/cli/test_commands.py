import json
import re
from pathlib import Path

import highspy
import pytest
from pytest import approx

import fmolp_cli
from fmolp_cli.cli.app import COMMANDS
from fmolp_cli.cli.reply import EXIT_OF_STATUS
from fmolp_cli.results.result import Status

ROOT = Path(__file__).parents[2]


def test_every_status_has_an_exit_code():
    assert set(EXIT_OF_STATUS) == set(Status)


def test_version(fmolp):
    assert fmolp("--version") == (0, f"fmolp {fmolp_cli.__version__}\n", "")


def test_help_lists_every_command_and_loads_nothing_heavy(fmolp):
    ran = fmolp("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in ran.err.splitlines()}
    assert all(f"\n  {command} " in ran.out for command in COMMANDS)
    assert "typer" in imported
    assert not imported & {"numpy", "pulp", "highspy", "pydantic", "yaml", "matplotlib"}


def test_a_solve_loads_no_library_that_it_does_not_use(fmolp):
    ran = fmolp("solve", "-f", "json", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in ran.err.splitlines()}
    assert "numpy" in imported
    assert not imported & {"highspy", "matplotlib", "xlsxwriter", "python_calamine", "distributed", "scipy"}


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_examples_and_its_options_are_in_the_manual(fmolp, command):
    shown = fmolp(command, "--help").out
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    assert re.search(rf"Examples?:\n +fmolp {command}", shown)
    assert [option for option in re.findall(r"--[a-z-]+", shown) if f"`{option}" not in manual] == []


@pytest.mark.parametrize(
    ("words", "offered"), [("fmolp sen", "sensitivity"), ("fmolp solve --method two", "two-phase")]
)
def test_shell_completion(fmolp, words, offered):
    env = {"_FMOLP_COMPLETE": "complete_bash", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    assert fmolp(env=env).out.split() == [offered]


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("solve --time-limit nan", "above 0"),
        ("solve --time-limit 0", "above 0"),
        ("solve --gap -1", "from 0 up"),
        ("solve -f jsn", "did you mean `json`"),
        ("solve -o plan.docx", "`.xlsx`"),
        ("solve --plot plan.gif", "`.svg`"),
        ("solve -f json -o a.svg --plot a.svg", "--output too"),
        ("compare --jobs 0", "--jobs"),
        ("sensitivity --plans", "add --param"),
        ("sensitivity --param alpha --only x", "--only"),
        ("evaluate", "--plan"),
        ("evaluate - --plan -", "standard input"),
        ("export -o model.txt", "`.lp`, `.mps` or `.tex`"),
        ("solve absent.yaml", "absent.yaml"),
    ],
)
def test_wrong_usage_exits_2(fmolp, arguments, advice):
    ran = fmolp(*arguments.split())
    assert ran.code == 2
    assert advice in ran.err


def test_the_starter_solves_and_its_third_degree_matters(fmolp):
    (fmolp.folder / "problem.yaml").unlink()
    assert fmolp("init").code == 0
    solved = fmolp("solve", "-f", "json")
    assert (solved.code, solved.err, len(solved.json["objectives"])) == (0, "", 2)
    assert sum(row["degree"] is not None for row in solved.json["constraints"].values()) == 3
    assert 0.3 < solved.json["satisfaction"] < 0.9
    swept = fmolp("sensitivity", "--param", "alpha3", "-f", "json").json
    assert swept["points"][0]["satisfaction"] > swept["points"][-1]["satisfaction"] + 0.1
    assert swept["breakpoints"]


def test_init_never_overwrites(fmolp):
    (fmolp.folder / "link.yaml").symlink_to("not yet.yaml")
    before = (fmolp.folder / "problem.yaml").read_bytes()
    assert (fmolp("init").code, fmolp("init", "link.yaml").code) == (2, 2)
    assert (fmolp.folder / "problem.yaml").read_bytes() == before
    assert not (fmolp.folder / "not yet.yaml").exists()


def test_solve_reads_standard_input_and_applies_changes_in_order(fmolp):
    changes = ["--set", "room.rhs=1", "--set", "room.rhs=6", "--scenario", "tight", "--method", "max-min"]
    with (fmolp.folder / "problem.yaml").open() as problem:
        result = fmolp("solve", "-", *changes, "--solver", "highs", "-f", "json", stdin=problem).json
    assert (result["method"], result["solver"]) == ("max-min", "highs")
    assert result["satisfaction"] == approx(0.5)  # 16λ = 10 - 4λ


def test_an_unbounded_problem_exits_4_and_says_so_on_standard_error(fmolp):
    (fmolp.folder / "open.yaml").write_text("variables: [x]\nobjectives: {z: {maximize: x}}\n")
    ran = fmolp("solve", "open.yaml", "-f", "json")
    assert (ran.code, ran.json["status"]) == (4, "unbounded")
    assert ran.json["message"] in ran.err


def test_validate_reports_on_every_file(fmolp):
    good = (fmolp.folder / "problem.yaml").read_text(encoding="utf-8")
    (fmolp.folder / "a.yaml").write_text(good.replace("tolerance: 4", "tolerence: 4"), encoding="utf-8")
    (fmolp.folder / "b.yaml").write_text(good.replace("room.rhs", "rom.rhs"), encoding="utf-8")
    ran = fmolp("validate", "a.yaml", "problem.yaml", "b.yaml")
    assert (ran.code, ran.out) == (
        2,
        "problem.yaml: valid, with 2 variables, 2 objectives and 2 constraints\n",
    )
    assert ran.err.startswith("a.yaml:7:28: error: ")
    assert "  7 |   room: {expr: x + y <= 8, tolerence: 4}\n    | " + " " * 27 + "^\n" in ran.err
    errors = fmolp("validate", "a.yaml", "b.yaml", "-f", "json").json["errors"]
    assert [(error["file"], error["line"]) for error in errors] == [("a.yaml", 7), ("b.yaml", 10)]


def test_validate_answers_in_json(fmolp):
    expected = {"format": 1, "status": "valid", "files": ["problem.yaml"], "warnings": []}
    assert fmolp("validate", "-f", "json").json == expected


def test_a_sweep_on_two_processes_gives_plans(fmolp):
    ran = fmolp("sensitivity", "--param", "alpha=0,0.8,1", "--plans", "--jobs", "2", "-f", "json")
    assert [point["variables"]["x"] for point in ran.json["points"]] == approx([4.8, 4.4, 4])
    assert ran.err == ""


def test_evaluate_judges_a_saved_result(fmolp):
    assert fmolp("solve", "--scenario", "tight", "-o", "saved.json") == (0, "", "")
    ran = fmolp("evaluate", "--plan", "saved.json", "--require", "pareto_optimal", "-f", "json")
    assert (ran.code, ran.json["satisfaction"]) == (1, approx(0.4))
    assert "better" in ran.json


@pytest.mark.parametrize(("stage", "name"), [("1", "model.lp"), ("max-min", "model.mps")])
def test_export_takes_its_format_from_the_suffix(fmolp, stage, name):
    assert fmolp("export", "--stage", stage, "-o", name).code == 0
    reader = highspy.Highs()
    reader.silent()
    reader.readModel(str(fmolp.folder / name))
    reader.run()
    values = dict(zip(reader.getLp().col_names_, reader.getSolution().col_value, strict=True))
    assert (values["x"], values["y"]) == approx((4.8, 4.8))


def test_export_of_a_stage_out_of_reach_writes_nothing(fmolp):
    ran = fmolp("export", "--stage", "2", "--set", "floor.rhs=13", "-o", "model.lp")
    assert ran.code == 3
    assert not (fmolp.folder / "model.lp").exists()


def test_schema_prints_the_committed_schema(fmolp):
    assert fmolp("schema").json == json.loads((ROOT / "schemas/problem.schema.json").read_bytes())
