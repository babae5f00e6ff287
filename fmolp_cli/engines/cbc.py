"""The CBC that PuLP ships, run on files written in bulk."""

import math
import platform
import re
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fmolp_cli.base.arrays import Floats
from fmolp_cli.engines import cbc_files
from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.clock import solver_running
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request, guarded
from fmolp_cli.engines.scratch import Scratch, scratch

_LINEAR_ROUTES = (
    "-primalTolerance 1e-9 -dualTolerance 1e-9 -initialSolve",
    "-primalTolerance 1e-9 -dualTolerance 1e-9 -presolve off -primalSimplex",
    "-primalTolerance 1e-10 -dualTolerance 1e-10 -presolve off -scaling off -perturbation off -dualSimplex",
    "-presolve off -scaling geometric -dualSimplex",
)
_INTEGER_ROUTES = (
    "",
    "-preprocess off",
    "-preprocess off -presolve off -cuts off -heuristics off -scaling off",
    "-preprocess off -presolve off -cuts off",
)
_OUTCOMES = {
    "Optimal": Outcome.OPTIMAL,
    "Infeasible": Outcome.INFEASIBLE,
    "Integer infeasible": Outcome.INFEASIBLE,
    "Unbounded": Outcome.UNBOUNDED,
    "Stopped on time": Outcome.LIMIT,
}


@cache
def bundled_cbc() -> str:
    """Where PuLP keeps it, found without the cost of importing PuLP."""
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, "linux")
    arm = system == "linux" and platform.machine().lower() in ("aarch64", "arm64")
    processor = "i32" if sys.maxsize < 2**32 else "arm64" if arm else "i64"
    pulp = find_spec("pulp")
    package = Path(pulp.origin if pulp and pulp.origin else "pulp/__init__.py").absolute().parent
    return str(package / "solverdir" / "cbc" / system / processor / ("cbc.exe" if system == "win" else "cbc"))


@dataclass(frozen=True)
class Cbc:
    binary: str | None = None  # by default PuLP's, looked up on the machine that solves

    name = "cbc"
    routes = len(_LINEAR_ROUTES)

    def obstacle(self) -> str | None:
        """Why it cannot start here, if it cannot."""
        command = [self.binary or bundled_cbc(), "-quit"]
        try:
            code = subprocess.run(
                command, stdin=subprocess.DEVNULL, capture_output=True, timeout=10
            ).returncode
        except OSError as error:
            return error.strerror
        except subprocess.TimeoutExpired:
            return "it does not answer"
        return f"it ended with code {code}" if code else None

    @guarded
    def solve(self, program: Program, request: Request) -> Answer:
        integer = bool(program.integer.any())
        with scratch() as place:
            cbc_files.write_model(place.folder / "model.mps", program)
            commands = _integer_commands(request) if integer else _LINEAR_ROUTES[request.route]
            log = self._run(place, commands, request, GRACE if integer else 0)
            return Answer(Outcome.LIMIT) if log is None else _answer(place.folder, log, program, request)

    def _run(self, place: Scratch, commands: str, request: Request, grace: float) -> str | None:
        """CBC's log, or None if time ran out. Relative paths keep spaces and accents from its parser."""
        arguments = f"model.mps {commands} -saveSolution values -solution status".split()
        with solver_running():
            process = place.start(
                [self.binary or bundled_cbc(), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
            running = Background(process.communicate)
            if not running.ends_by(request.deadline, grace):
                return None
        log = running.result()[0].decode(errors="replace")
        if process.returncode:
            raise RuntimeError(f"it ended with code {process.returncode}")
        return log


def _integer_commands(request: Request) -> str:
    left = request.deadline.left
    limit = f"-timeMode elapsed -seconds {min(left, 1e8):.3f}" if left < math.inf else ""
    # By default CBC ignores plans that are better by less than 1e-5.
    exact = f"-ratioGap {request.gap:g} -allowableGap 0 -increment 1e-9 -integerTolerance 1e-9"
    return (
        f"{limit} {exact} -primalTolerance 1e-9 -dualTolerance 1e-9 {_INTEGER_ROUTES[request.route]} -solve"
    )


def _answer(folder: Path, log: str, program: Program, request: Request) -> Answer:
    if not (folder / "status").exists():
        raise RuntimeError("it wrote no solution")
    with (folder / "status").open(errors="replace") as file:
        status = file.readline(200).partition(" - objective value")[0].strip()
    outcome = _OUTCOMES.get(status.partition(" (")[0])
    if outcome is None:
        raise RuntimeError(f"it reported {status!r}")
    if outcome in (Outcome.INFEASIBLE, Outcome.UNBOUNDED):
        # Preprocessing that runs out of time calls the program infeasible.
        return Answer(Outcome.LIMIT if request.deadline.passed else outcome)
    x, duals = cbc_files.read_solution(folder / "values", program)
    if not program.integer.any():
        return Answer(outcome, x, duals) if outcome is Outcome.OPTIMAL else Answer(outcome)
    plan = None if "no integer solution" in status else x
    return Answer(outcome, plan, bound=_bound(log, outcome, program.cost, x))


def _bound(log: str, outcome: Outcome, cost: Floats, x: Floats) -> float | None:
    if outcome is Outcome.OPTIMAL:
        gaps = re.findall(r"Cbc0011I Exiting as integer gap of (\S+)", log)
        return float(cost @ x) - (float(gaps[-1]) if gaps else 0)
    bounds = re.findall(r"Cbc0005I Partial search .*\(best possible (\S+)\)", log)
    return float(bounds[-1]) if bounds else None
