import openpyxl
import pytest
from pytest import approx

import fmolp_cli
from fmolp_cli.api.report import full_report
from fmolp_cli.cli.commands.init import TEMPLATES, init


def test_one_report_gives_the_page_and_the_workbook(fmolp):
    ran = fmolp("report", "--solver", "highs", "-o", "plan.md", "-o", "plan.xlsx", "--require", "x >= 5")
    assert (ran.code, ran.err) == (1, "not met: x >= 5: x is 4.8\n")
    page = (fmolp.folder / "plan.md").read_text(encoding="utf-8")
    assert page.index("4.8") < page.index("What would change it") < page.index("tight")
    assert "variables" in openpyxl.load_workbook(fmolp.folder / "plan.xlsx").sheetnames


def test_a_report_has_no_format_for_programs(fmolp):
    ran = fmolp("report", "-o", "plan.csv")
    assert (ran.code, "`.html`" in ran.err) == (2, True)


def test_a_report_holds_only_the_analyses_that_apply(load_text):
    text = "{variables: {x: {max: 4}}, objectives: {z: {maximize: x}}, constraints: {least: x >= 1}}"
    assert list(full_report(load_text(text), solver="highs").analyses) == ["What would change it"]
    crowded = full_report(load_text(text, set={"least.rhs": 5}), solver="highs")
    assert (crowded.status, crowded.analyses, crowded.has_plan) == ("infeasible", {}, False)


def test_fix_and_against_read_files_that_no_output_may_replace(fmolp):
    (fmolp.folder / "six.csv").write_text("name,value\nx,6\n")
    ran = fmolp("solve", "--fix", "six.csv", "--against", "six.csv", "--solver", "highs", "-f", "json")
    assert (ran.json["applied"], ran.json["plan_changes"]) == (
        ["1 variable fixed by six.csv"],
        {"y": [0, approx(4)]},
    )
    assert fmolp("solve", "--fix", "six.csv", "-o", "six.csv").code == 2


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_is_a_problem_and_its_workbook(template, tmp_path):
    init(str(tmp_path / "mine.yaml"), template)
    assert {path.name for path in tmp_path.iterdir()} == {"mine.yaml", f"{template}.xlsx"}
    assert fmolp_cli.load(tmp_path / "mine.yaml").labels


def test_a_template_reports(tmp_path):
    init(str(tmp_path / "problem.yaml"), "blend")
    full_report(fmolp_cli.load(tmp_path / "problem.yaml"), solver="highs").save(tmp_path / "plan.md")
    page = (tmp_path / "plan.md").read_text(encoding="utf-8")
    assert all(words in page for words in ("Footprint", "Soybean meal", "What would change it", "Scenarios"))


@pytest.mark.parametrize("present", ["problem.yaml", "blend.xlsx"])
def test_a_template_overwrites_nothing_and_leaves_no_half(present, tmp_path):
    (tmp_path / present).write_text("mine")
    with pytest.raises(fmolp_cli.InvalidInput, match="exists already"):
        init(str(tmp_path / "problem.yaml"), "blend")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(present, "mine")]


@pytest.mark.parametrize(
    ("file", "template", "advice"), [("a.yaml", "rooster", "`roster`"), ("-", "blend", "name a")]
)
def test_a_template_that_cannot_be_written_gets_advice(file, template, advice):
    with pytest.raises(fmolp_cli.InvalidInput, match=advice):
        init(file, template)
