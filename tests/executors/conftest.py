import json
import subprocess
import sys
from contextlib import contextmanager

import pytest

from fmolp_cli.executors import choose_executor
from tests.engines.conftest import temporary  # noqa: F401
from tests.engines.processes import environment_in, eventually

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Dask:
    """A real scheduler and its workers, on loopback. Each has a folder of its own."""

    def __init__(self, folders):
        self.folders, self.processes = folders, []
        announcement = folders.mktemp("announcement") / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", announcement)
        eventually(lambda: announcement.exists() and announcement.read_text().endswith("}"), 60)
        self.address = json.loads(announcement.read_text())["address"]
        self.workers = []

    def _start(self, *arguments):
        folder = self.folders.mktemp("dask")
        environment = environment_in(folder)
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        self.processes.append(
            subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)
        )
        return self.processes[-1]

    def staff(self, workers, preload=""):
        """New workers run the code `preload` first."""
        import distributed

        self.workers = [worker for worker in self.workers if worker.poll() is None]
        (script := self.folders.mktemp("preload") / "machine.py").write_text(preload)
        while len(self.workers) < workers:
            options = ["--no-nanny", "--nthreads", "1", "--preload", script]
            self.workers.append(self._start("worker", self.address, *options))
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=60)
        return self


@contextmanager
def _dask(folders):
    pytest.importorskip("distributed")
    dask = Dask(folders)
    try:
        yield dask
    finally:
        for process in dask.processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="package")
def shared_dask(tmp_path_factory):
    with _dask(tmp_path_factory) as dask:
        yield dask


@pytest.fixture
def own_dask(tmp_path_factory):
    with _dask(tmp_path_factory) as dask:
        yield dask


@pytest.fixture
def dask(shared_dask):
    return shared_dask.staff(2)


@pytest.fixture(params=["serial", "local", "default", "cluster"])
def options(request):
    """The API's options for each executor."""
    if request.param == "cluster":
        return {"jobs": 1, "scheduler": request.getfixturevalue("dask").address}
    return {"jobs": {"serial": 1, "local": 2, "default": None}[request.param], "scheduler": None}


@pytest.fixture
def executor(options):
    return choose_executor(**options, progress=None)
