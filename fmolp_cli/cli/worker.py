"""Run a command's work in a process of its own, and watch it.

Solvers and readers written in C can hold the interpreter for minutes, or crash it. The first process
stays small and awake, so it can always keep the time limit, obey Ctrl-C and say what happened.
"""

import os
import pickle
import select
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.cli.reply import Aborted, Exit, Reply
from fmolp_cli.cli.signals import (
    DEBUGGING,
    STOP_SIGNALS,
    Interrupted,
    ctrl_c_shows_a_plan,
    plan_is_coming,
    raise_on_signals,
)
from fmolp_cli.cli.writing import is_standard_output, say

# Seconds past the time limit: to check and draw the best plan so far, and until the worker is killed.
_OVERTIME, _LATEST = 1.35, 1.6
# Seconds after being let go: to unwind, after which it only removes what it started, and until it is killed.
_UNWINDING, _PATIENCE = 0.2, 1.0
_LONGEST_HANDOVER = 120  # seconds after Ctrl-C for a solver that is known to have a plan


def in_worker(work: Callable[[], Reply], deadline: Deadline) -> Reply:
    """Return the reply of `work`. Raises `Aborted` if it overruns the deadline or its process dies."""
    if DEBUGGING or not hasattr(os, "fork"):
        return work()
    answer, answering = os.pipe()
    lifeline, holding = os.pipe()  # the worker stops when this is let go of, even by a killed process
    signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)  # until each process is ready for them
    folder = _temporary_folder()
    if not (worker := os.fork()):
        os.close(answer)
        os.close(holding)
        _serve(work, answering, lifeline, folder)
    try:
        os.close(answering)
        os.close(lifeline)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        reply = _receive(answer, deadline)
    except Interrupted as interruption:
        if interruption.exit_code != Exit.INTERRUPTED or not ctrl_c_shows_a_plan():
            raise
        deadline = Deadline.after(0)
        reply = _best_so_far(worker, answer, deadline)
    finally:
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        os.close(answer)
        os.close(holding)
        ending = _reap(worker, Deadline(deadline.end + _LATEST).sooner(_PATIENCE))
        _remove(folder)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    if reply is None:
        raise Interrupted(ending - 128) if ending - 128 in STOP_SIGNALS else _crash(ending)
    return reply


def _temporary_folder() -> str | None:
    """Make one folder for all the worker's temporary files, so that none outlives a crash."""
    try:
        return tempfile.mkdtemp(prefix="fmolp-")
    except OSError:
        return None  # HiGHS needs none


def _remove(folder: str | None) -> None:
    if folder:
        shutil.rmtree(folder, ignore_errors=True)


def _receive(answer: int, deadline: Deadline) -> Reply | None:
    last_moment = Deadline(deadline.end + _OVERTIME)
    with open(answer, "rb", closefd=False) as pipe:
        while not select.select([pipe], [], [], min(last_moment.left, 3600))[0]:
            if last_moment.passed:
                raise Aborted("limit", "the time limit ran out before there was a result: raise --time-limit")
        try:
            reply: Reply = pickle.load(pipe)
        except (EOFError, pickle.UnpicklingError):
            return None
    return reply


def _best_so_far(worker: int, answer: int, deadline: Deadline) -> Reply:
    """Pass Ctrl-C on, and return what the worker has to show for it. That is never a file."""
    os.kill(worker, signal.SIGINT)
    reply = None
    # Unpickling may raise anything if Ctrl-C came in the middle of the reply.
    with suppress(Exception, Interrupted):
        raise_on_signals()  # a second Ctrl-C ends the wait
        if not select.select([answer], [], [], _OVERTIME)[0] and plan_is_coming():
            # CBC frees its search tree before it writes its plan, which takes longer the longer it ran.
            say(["\nWaiting for the solver to hand over its best plan. Ctrl-C again ends at once."])
            deadline = Deadline.after(_LONGEST_HANDOVER)
        reply = _receive(answer, deadline)
    _, documents, remarks = reply or Reply()
    return Reply(Exit.INTERRUPTED, tuple(one for one in documents if is_standard_output(one.path)), remarks)


def _reap(worker: int, patience: Deadline) -> int:
    """Return the worker's exit code, or minus the signal that killed it."""
    while not (ended := os.waitpid(worker, os.WNOHANG))[0]:
        if patience.passed:
            os.kill(worker, signal.SIGKILL)
        time.sleep(0.001)
    return os.waitstatus_to_exitcode(ended[1])


def _crash(ending: int) -> Aborted:
    if ending == -signal.SIGKILL:
        return Aborted("error", "the solve was killed, most likely by the system for lack of memory")
    cause = signal.strsignal(-ending) if ending < 0 else f"exit code {ending}"
    return Aborted("error", f"the solve crashed ({cause}): try another --solver")


def _serve(work: Callable[[], Reply], answering: int, lifeline: int, folder: str | None) -> NoReturn:
    """Do the work in the forked process, send its reply, and exit."""

    def end(code: int) -> NoReturn:
        try:
            if scratch := sys.modules.get("fmolp_cli.engines.scratch"):  # else no solver was started
                scratch.clean_up()
            _remove(folder)
        finally:
            os._exit(code)

    def stop_when_let_go(main_thread: int) -> None:
        os.read(lifeline, 1)
        signal.pthread_kill(main_thread, signal.SIGTERM)
        time.sleep(_UNWINDING)
        end(1)

    code = 1
    try:
        if folder:
            tempfile.tempdir = os.environ["TMPDIR"] = folder
        threading.Thread(target=stop_when_let_go, args=[threading.get_ident()], daemon=True).start()
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        reply = work()
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        with open(answering, "wb") as pipe:
            pickle.dump(reply, pipe)
    except Interrupted as interruption:
        code = interruption.exit_code
    finally:
        end(code)
