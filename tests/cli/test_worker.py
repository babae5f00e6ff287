"""However a command is stopped, it ends and leaves nothing behind."""

import json
import os
import pty
import signal
import time
from contextlib import suppress

import psutil
import pytest

HOLDS_THE_INTERPRETER = "sum(range(10**15))"  # no signal handler or other thread runs meanwhile


def instead_of(function, body):
    """A prelude in which an API function leaves a temporary file and then misbehaves."""
    return (
        f"def faulty(*_, **__):\n"
        f"    import tempfile; tempfile.mkstemp(); open('begun', 'w').close(); {body}\n"
        f"fmolp_cli.{function} = faulty"
    )


def until(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.02)
    raise TimeoutError


def family_at_work(process, solvers):
    """The command's processes, once that many solvers are running."""

    def at_work():
        family = psutil.Process(process.pid).children(recursive=True)
        busy = 0
        for member in family:
            with suppress(psutil.Error):
                busy += member.name() == "cbc" or member.cpu_times().user > 1.5
        return family if busy >= solvers else None

    return until(at_work)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("command", "solvers", "send", "number"),
    [
        ("solve", 1, os.killpg, signal.SIGINT),  # Ctrl-C reaches the whole group
        ("solve", 1, os.kill, signal.SIGTERM),
        ("solve", 1, os.kill, signal.SIGHUP),
        ("solve --solver highs", 1, os.kill, signal.SIGINT),
        ("sensitivity --param over0.max=50,60,70,80 --jobs 2", 2, os.killpg, signal.SIGINT),
        ("sensitivity --param over0.max=50,60,70,80 --jobs 2", 2, os.kill, signal.SIGTERM),
    ],
)
def test_a_signal_ends_the_command_and_its_solvers(fmolp, endless, command, solvers, send, number):
    (fmolp.folder / "plan.json").write_text("old")
    process = fmolp.start(*command.split(), endless, "-o", "plan.json")
    family = family_at_work(process, solvers)
    send(process.pid, number)
    assert fmolp.finish(process) == (128 + number, "", "")
    assert until(lambda: all(map(is_gone, family)))
    assert (fmolp.folder / "plan.json").read_text() == "old"


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_ctrl_c_at_a_terminal_shows_the_best_plan_so_far_and_writes_no_file(fmolp, endless, solver):
    (fmolp.folder / "plan.json").write_text("old")
    screen, terminal = pty.openpty()
    process = fmolp.start(
        "solve", endless, "--solver", solver, "-o", "plan.json", stdout=terminal, stderr=terminal
    )
    os.close(terminal)
    shown = b""
    while b"best so far" not in shown:
        shown += os.read(screen, 4096)
    family = psutil.Process(process.pid).children(recursive=True)
    os.killpg(process.pid, signal.SIGINT)
    with suppress(OSError):  # how Linux says that the terminal is closed
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert fmolp.finish(process).code == 130
    assert b"Ctrl-C" in shown
    assert b"x0" in shown or b"over" in shown
    assert (fmolp.folder / "plan.json").read_text() == "old"
    assert until(lambda: all(map(is_gone, family)))


def test_even_a_killed_command_takes_its_solver_along(fmolp, endless):
    process = fmolp.start("solve", endless)
    family = family_at_work(process, 1)
    process.kill()
    assert fmolp.finish(process).code == -signal.SIGKILL
    assert until(lambda: all(map(is_gone, family)))


def test_a_signal_ends_a_phase_that_cannot_hear_it(fmolp):
    process = fmolp.start("solve", prelude=instead_of("load", HOLDS_THE_INTERPRETER))
    until((fmolp.folder / "begun").exists)
    process.terminate()
    assert fmolp.finish(process).code == 143


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_the_time_limit_keeps_the_best_plan_so_far(fmolp, endless, solver):
    ran = fmolp(
        "solve", endless, "--time-limit", "3", "--solver", solver, "-o", "plan.json", "--require", "x0 > 1"
    )
    result = json.loads((fmolp.folder / "plan.json").read_bytes())
    assert (ran.code, result["status"], result["checks"]["feasible"]) == (5, "limit", True)
    assert result["gap"] > 0


def test_a_long_series_is_left_time_to_be_written(fmolp):
    tell = "fmolp_cli.sweep = lambda *_, time_limit, **__: print(time_limit, flush=True)"
    ran = fmolp("sensitivity", "--param", "alpha", "--time-limit", "1000", prelude=tell)
    assert 850 < float(ran.out) < 950


def test_the_time_limit_ends_a_phase_that_does_not_watch_it(fmolp):
    ran = fmolp(
        "solve", "--time-limit", "0.1", "-f", "json", prelude=instead_of("load", HOLDS_THE_INTERPRETER)
    )
    assert (ran.code, ran.json["status"], ran.json["gap"]) == (5, "limit", None)


@pytest.mark.parametrize(
    ("fault", "told"),
    [
        ("bytearray(2**60)", "out of memory"),
        ("os.kill(os.getpid(), 9)", "lack of memory"),
        ("import ctypes; ctypes.string_at(0)", "Segmentation fault"),
        ("raise KeyError('two\\nlines')", "KeyError"),
    ],
)
def test_any_failure_is_one_line_and_exit_5(fmolp, fault, told):
    ran = fmolp("solve", "-f", "json", prelude=instead_of("load", fault))
    assert (ran.code, ran.json["status"]) == (5, "error")
    assert ran.err == f"error: {ran.json['message']}\n"
    assert told in ran.err


def test_debugging_shows_the_traceback(fmolp):
    process = fmolp.start(
        "solve", prelude="fmolp_cli.load = lambda *_, **__: 1 / 0", env={"FMOLP_DEBUG": "1"}
    )
    assert b"Traceback" in process.communicate()[1]
    assert process.returncode == 5
