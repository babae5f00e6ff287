import json
import os
import stat
from pathlib import Path

import pytest
from pytest import approx

from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.cli.reply import Aborted, Rendered
from fmolp_cli.cli.writing import check_writable, write
from fmolp_cli.files.writing import replace_file

NO_SOLVE = "fmolp_cli.solve = lambda *_, **__: os._exit(99)"
# No bytecode is written, or the full disk would cut Python's own files short.
FULL_DISK = """import resource, sys; sys.dont_write_bytecode = True
resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))"""


def test_a_replaced_file_keeps_its_mode_and_its_links(tmp_path):
    plan, link = tmp_path / "plan.json", tmp_path / "latest.json"
    plan.write_text("old")
    plan.chmod(0o640)
    link.symlink_to(plan.name)
    write([Rendered(b"new", str(link))])
    assert (link.is_symlink(), plan.read_text(), stat.S_IMODE(plan.stat().st_mode)) == (True, "new", 0o640)


def test_no_file_is_replaced_unless_all_can_be(tmp_path):
    plan = tmp_path / "plan.json"
    plan.write_text("old")
    with pytest.raises(Aborted, match=r"chart\.svg"):
        write([Rendered(b"new", str(plan)), Rendered(b"chart", str(tmp_path / "gone/chart.svg"))])
    assert (list(tmp_path.iterdir()), plan.read_text()) == ([plan], "old")


def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    check_writable(str(pipe), "--output")
    write([Rendered(b"plan", str(pipe))])
    assert (os.read(reader, 10), pipe.is_fifo()) == (b"plan", True)
    os.close(reader)


@pytest.mark.parametrize(
    ("path", "why"),
    [
        ("", "folder"),
        (".", "folder"),
        ("new/", "folder"),
        ("absent/plan.json", "does not exist"),
        ("file/plan.json", "not a directory"),
        ("loop", "symbolic links"),
        ("x" * 300, "too long"),
    ],
)
def test_an_unwritable_path_is_refused(tmp_path, monkeypatch, path, why):
    monkeypatch.chdir(tmp_path)
    Path("file").touch()
    Path("loop").symlink_to("loop")
    with pytest.raises(InvalidInput, match=why):
        check_writable(path, "--output")


def test_a_read_only_folder_or_file_is_refused_before_the_solve(fmolp):
    (fmolp.folder / "locked").mkdir(mode=0o555)
    (fmolp.folder / "chart.svg").touch(mode=0o444)
    fmolp.folder.chmod(0o777)
    # Permissions do not bind the superuser. The other user may not be able to read Python's files.
    as_nobody = (
        "from fmolp_cli.cli import presenting; check = presenting.check_writable\n"
        "def checked(*arguments):\n"
        "    user = os.getuid(); user or os.setresuid(65534, 65534, 0)\n"
        "    try: check(*arguments)\n"
        "    finally: os.setresuid(user, user, user)\n"
        "presenting.check_writable = checked"
    )
    ran = fmolp("solve", "-o", "locked/plan.json", "--plot", "chart.svg", prelude=f"{NO_SOLVE}\n{as_nobody}")
    assert ran.code == 2
    assert "`locked/plan.json` (permission denied)" in ran.err
    assert "`chart.svg` (it is read-only)" in ran.err


@pytest.mark.parametrize(
    "arguments",
    [
        "solve tables.yaml -o sites.csv",
        "solve -f json -o link.json",
        "evaluate --plan plan.json -o plan.json",
        "export -f lp -o ./problem.yaml",
    ],
)
def test_an_input_is_never_overwritten(fmolp, arguments):
    (fmolp.folder / "sites.csv").write_text("site\nNorth\n")
    (fmolp.folder / "plan.json").write_text('{"x": 1, "y": 1}')
    (fmolp.folder / "link.json").symlink_to("problem.yaml")
    problem = (fmolp.folder / "problem.yaml").read_bytes()
    (fmolp.folder / "tables.yaml").write_bytes(problem + b"sets: {sites: {file: sites.csv, column: site}}\n")
    ran = fmolp(*arguments.split(), prelude=NO_SOLVE)
    assert ran.code == 2
    assert "is an input" in ran.err


@pytest.mark.parametrize(
    ("arguments", "prelude", "code", "status"),
    [
        ("--set nothing=1", "", 2, "invalid"),
        ("--set floor.rhs=13", "", 3, "infeasible"),
        ("--solver highs", FULL_DISK, 5, "error"),
    ],
)
def test_a_failed_run_keeps_the_old_file_and_prints_why(fmolp, arguments, prelude, code, status):
    (fmolp.folder / "plan.json").write_text("old")
    ran = fmolp("solve", "-o", "plan.json", *arguments.split(), prelude=prelude)
    assert (ran.code, ran.json["status"]) == (code, status)
    assert (fmolp.folder / "plan.json").read_text() == "old"


def test_init_leaves_nothing_on_a_full_disk(fmolp):
    ran = fmolp("init", "new.yaml", prelude=FULL_DISK)
    assert (ran.code, (fmolp.folder / "new.yaml").exists()) == (5, False)


def test_output_and_chart_are_written_even_if_a_gate_fails(fmolp):
    ran = fmolp("solve", "-o", "résumé 1.JSON", "--plot", "le plan.svg", "--require", "x >= 5")
    assert (ran.code, ran.out) == (1, "")
    saved = json.loads((fmolp.folder / "résumé 1.JSON").read_bytes())
    assert saved["satisfaction"] == approx(0.6) and saved["warnings"][0].startswith("not met: ")
    assert b"<svg" in (fmolp.folder / "le plan.svg").read_bytes()


def test_dev_stdout_is_added_to_like_standard_output(fmolp):
    log = fmolp.folder / "log"
    log.write_text("before\n")
    with log.open("a") as appended:
        assert fmolp("solve", "-o", "/dev/stdout", stdout=appended).code == 0
    assert log.read_text(encoding="utf-8").startswith("before\nShares")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", ["solve -f json", "--help"])
def test_a_full_standard_output_exits_5(fmolp, arguments):
    with Path("/dev/full").open("w") as full:
        ran = fmolp(*arguments.split(), stdout=full)
    assert ran.code == 5
    assert "no space left" in ran.err.lower()


def test_a_closed_pipe_is_quiet_and_keeps_the_verdict(fmolp):
    reading, writing = os.pipe()
    os.close(reading)
    assert fmolp("solve", stdout=writing) == (0, "", "")
    assert fmolp("solve", "--require", "x >= 5", stdout=writing, stderr=writing).code == 1
    os.close(writing)


def test_twenty_runs_at_once_leave_one_whole_file(fmolp):
    runs = [
        fmolp.start("solve", "--set", f"room.rhs={4 + run % 2 * 4}", "-o", "plan.json") for run in range(20)
    ]
    assert [run.wait(120) for run in runs] == [0] * 20
    assert {fmolp.finish(run) for run in runs} == {(0, "", "")}
    assert json.loads((fmolp.folder / "plan.json").read_bytes())["satisfaction"] in (approx(0.4), approx(0.6))


def test_a_file_that_another_program_holds_open_is_refused(tmp_path, monkeypatch):
    """Only Windows lets a program hold a file, so its answer is stood in for."""
    (plan := tmp_path / "plan.xlsx").write_text("old")
    monkeypatch.setattr("fmolp_cli.files.writing.is_held_open", lambda path: path == plan)
    for refused in lambda: check_writable(str(plan), "--output"), lambda: replace_file(plan, b"new"):
        with pytest.raises(InvalidInput, match=r"has it open\): close it"):
            refused()
    assert plan.read_text() == "old"
