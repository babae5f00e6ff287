import pytest

from fmolp_cli import InvalidInput
from fmolp_cli.base.watch import SearchProgress
from fmolp_cli.cli.options import OutputOptions
from fmolp_cli.cli.presenting import Presenter
from fmolp_cli.cli.progress import ProgressLine

C_LOCALE = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
SLOW_SWEEP = """
def sweep(*arguments, progress, **options):
    import time
    from fmolp_cli.api import series as api
    progress(1, 4)
    time.sleep(2)
    return api.sweep(*arguments, **options)
fmolp_cli.sweep = sweep
"""


def test_colour_is_for_terminals_that_want_it(fmolp):
    arguments = ("solve", "--require", "x >= 5")
    report, _, remark = fmolp.on_terminal(*arguments).out.partition("not met")
    assert "\x1b[" in report.removesuffix("\x1b[1;31m")
    assert "\x1b[" in remark
    assert "\x1b" not in fmolp.on_terminal(*arguments, env={"NO_COLOR": "1"}).out
    assert "\x1b" not in "".join(fmolp(*arguments)[1:])


def test_a_workbook_is_not_printed_on_a_terminal(fmolp):
    ran = fmolp.on_terminal("solve", "-f", "xlsx")
    assert ran.code == 2
    assert "--output" in ran.out


def test_a_long_run_shows_progress_and_wipes_it(fmolp):
    shown = fmolp.on_terminal("sensitivity", "--param", "alpha=0,1", prelude=SLOW_SWEEP).out
    progress, _, report = shown.rpartition("\x1b[0K")
    assert "1 of 4" in progress and "━" * 5 in progress
    assert "Shares" in report
    assert "1 of 4" not in report


@pytest.mark.parametrize(
    ("env", "encoding"), [({"PYTHONIOENCODING": "cp1252"}, "cp1252"), (C_LOCALE, "ascii")]
)
def test_a_narrow_encoding_loses_no_result(fmolp, env, encoding):
    problem = fmolp.folder / "problem.yaml"
    problem.write_text(problem.read_text(encoding="utf-8").replace("first", "λ_été"), encoding="utf-8")
    table = fmolp("solve", env=env, encoding=encoding)
    assert (table.code, table.err) == (0, "")
    assert "4.8" in table.out
    assert "λ_été" in fmolp("solve", "-f", "json", env=env).json["objectives"]
    problem.write_text("variables: [λ]\nobjectives: {z: {maximize: λ + y}}\n", encoding="utf-8")
    _, line, caret = fmolp("solve", env=env, encoding=encoding).err.splitlines()
    assert line[caret.index("^")] == "y"


def test_written_files_are_named_to_a_person_and_not_to_a_script(fmolp):
    assert fmolp.on_terminal("solve", "-o", "plan.csv").out.strip() == "Wrote plan.csv"
    assert fmolp("solve", "-o", "plan.csv") == (0, "", "")


def test_the_progress_line_follows_an_integer_search():
    line = ProgressLine()
    line.watch.latest = SearchProgress("max-min", 12345.5, 0.0213)
    assert "best so far 12,345.5, gap 2.13% (max-min)" in line._pieces(79)[0].plain
    assert line._pieces(20)[0].cell_len == 20


def test_a_piped_report_says_once_why_there_is_no_plan(fmolp):
    (fmolp.folder / "problem.yaml").write_text(
        "variables: [x]\nobjectives: {z: {maximize: x}}\nconstraints: {low: x >= 2, high: x <= 1}\n"
    )
    ran = fmolp("solve")
    assert (ran.code, (ran.out + ran.err).count("cannot hold together")) == (3, 1)
    assert "cannot hold together" in fmolp("solve", "-f", "csv").err


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"output": ["a.csv", "./a.csv"]}, "`./a.csv` is given twice"),
        ({"output": ["a.csv", "b.md"], "format": "json"}, "each --output has the format of its suffix"),
        ({"output": ["a.csv", "b.doc"]}, "no format has the suffix `.doc`"),
    ],
)
def test_repeated_outputs_are_checked(options, fault, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InvalidInput, match=fault):
        Presenter(OutputOptions(**options))
    mixed = Presenter(OutputOptions(format="json", output=["a.csv", "-"]))
    assert mixed.outputs == [("a.csv", "csv"), ("-", "json")]
