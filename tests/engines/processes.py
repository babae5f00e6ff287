"""Running a script as a user would, and seeing what it leaves behind."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]


def eventually(condition, seconds=30):
    """The condition's first true value. The wait is generous: it guards against a hang, not slowness."""
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "it never came true"
        time.sleep(0.02)
    return value


def running(processes):
    alive = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                alive.append(process)
    return alive


def descendants(pid=None, named=""):
    found = []
    for process in running(psutil.Process(pid).children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            if named in process.name():
                found.append(process)
    return found


def environment_in(temporary):
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    return os.environ | {"TMPDIR": str(temporary), "PYTHONPATH": path}


@contextmanager
def python(*arguments, temporary):
    environment = environment_in(temporary)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *arguments], env=environment, text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


# A test runner in the background hands down an ignored SIGINT. A command turns SIGTERM into an exception.
OBEY_SIGNALS = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
"""
