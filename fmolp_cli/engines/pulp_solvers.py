"""Any other solver that PuLP finds, through its object model.

PuLP runs in a child process, since it offers no way to stop a solver or to keep one quiet.
"""

import queue
import re
from dataclasses import dataclass

from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.child import Child
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request
from fmolp_cli.engines.guard import guarded
from fmolp_cli.engines.pulp_objects import solve_through_pulp, solver_names

# Children are kept, since starting one takes longer than most solves.
_idle: queue.SimpleQueue[Child] = queue.SimpleQueue()


@dataclass(frozen=True)
class PulpSolver:
    pulp_name: str

    retries = 2

    @property
    def name(self) -> str:
        return re.sub("_(cmd|py|dll)$", "", self.pulp_name.lower())

    @guarded
    def solve(self, program: Program, request: Request) -> Answer:
        child, answer = _child(), None
        try:
            told = request._replace(report=None)
            running = Background(lambda: child.call(solve_through_pulp, self.pulp_name, program, told))
            if running.ends_by(request.deadline, GRACE):
                answer = running.result()
        finally:
            if answer:
                _idle.put(child)
            else:
                child.close()
        return answer or Answer(Outcome.LIMIT)


def available_solvers() -> list[PulpSolver]:
    child = _child()
    names = child.call(solver_names)
    _idle.put(child)
    return [PulpSolver(name) for name in names]


def _child() -> Child:
    try:
        while not (child := _idle.get_nowait()).alive:
            child.close()
    except queue.Empty:
        return Child()
    return child
