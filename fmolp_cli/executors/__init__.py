"""Ways to run independent solves, behind the protocol in `executor`."""

import os

from fmolp_cli.base.errors import invalid
from fmolp_cli.executors.executor import Executor, Progress
from fmolp_cli.executors.serial import Serial


def choose_executor(jobs: int | None, scheduler: str | None, progress: Progress | None) -> Executor:
    """Choose the `scheduler`'s cluster, or else `jobs` processes; None is as many as the work repays."""
    if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
        raise invalid(f"--jobs is {jobs!r}: give a whole number from 1, or leave it out")
    if scheduler is not None:
        from fmolp_cli.executors.cluster import Cluster

        return Cluster(scheduler, progress)
    if jobs == 1:
        return Serial(progress)
    from fmolp_cli.executors.local import Local

    return Local(jobs or _cores(), progress, thrifty=jobs is None)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
