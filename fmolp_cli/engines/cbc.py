"""The CBC that PuLP ships, or else the one on the PATH, run on files written in bulk."""

import math
import platform
import re
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from fmolp_cli.base.tolerances import NOISE, SAME
from fmolp_cli.engines import cbc_files, cbc_log
from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request
from fmolp_cli.engines.guard import guarded
from fmolp_cli.engines.scratch import Scratch, scratch
from fmolp_cli.engines.sifting import sifted

_TIGHT = f"-primalTolerance {NOISE} -dualTolerance {NOISE}"
_LINEAR_SETTINGS = (
    f"{_TIGHT} -initialSolve",
    f"{_TIGHT} -presolve off -primalSimplex",
    "-primalTolerance 1e-10 -dualTolerance 1e-10 -presolve off -scaling off -perturbation off -dualSimplex",
    "-presolve off -scaling geometric -dualSimplex",
)
_PLAIN_SEARCH = "-preprocess off -cuts off -heuristics off"
_INTEGER_SETTINGS = (
    _TIGHT,
    f"{_TIGHT} -preprocess off",
    f"{_TIGHT} {_PLAIN_SEARCH} -presolve off -scaling off",
    "-preprocess off -probing off -twoMirCuts off",
)
_BARRIER_ROWS, _BARRIER_COLUMN = 5_000, 500
_SECOND_OPINION_ENTRIES = 2_000
_SECOND_OPINION_NODES = 500
_PATIENCE = 120.0  # A user who stops a search waits this many seconds for its plan.
_PLAIN_NODES = 20_000  # A search that needs more is worth cuts and heuristics after all.

_OUTCOMES = {
    "Optimal": Outcome.OPTIMAL,
    "Infeasible": Outcome.INFEASIBLE,
    "Integer infeasible": Outcome.INFEASIBLE,
    "Unbounded": Outcome.UNBOUNDED,
    "Stopped on time": Outcome.LIMIT,
    "Stopped on iterations": Outcome.LIMIT,
    "Stopped on ctrl-c": Outcome.LIMIT,
}


@cache
def bundled_cbc() -> str:
    """Return where PuLP keeps it, without the cost of importing PuLP."""
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, "linux")
    arm = system == "linux" and platform.machine().lower() in ("aarch64", "arm64")
    processor = "arm64" if arm else "i64"
    if sys.maxsize < 2**32:
        processor = "i32"
    pulp = find_spec("pulp")
    package = Path(pulp.origin if pulp and pulp.origin else "pulp/__init__.py").absolute().parent
    return str(package / "solverdir" / "cbc" / system / processor / ("cbc.exe" if system == "win" else "cbc"))


def installed_cbc() -> str:
    """Return PuLP's binary, or the one on the PATH where PuLP bundles none, as from conda-forge."""
    bundled = bundled_cbc()
    return bundled if Path(bundled).exists() else str(Path(shutil.which("cbc") or bundled).absolute())


@dataclass(frozen=True)
class Cbc:
    binary: str | None = None  # By default it is looked up on the machine that solves.

    name = "cbc"
    retries = len(_LINEAR_SETTINGS)

    def obstacle(self) -> str | None:
        """Say why it cannot start here, if it cannot."""
        command = [self.binary or installed_cbc(), "-quit"]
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
        if program.integer.any():
            return self._solve_integer(_without_free_rows(program), request)
        return sifted(self._solve_linear, program, request)

    def _solve_linear(self, program: Program, request: Request) -> Answer:
        with scratch() as place:
            commands = _LINEAR_SETTINGS[request.retry]
            if basis := request.basis_for(program):
                cbc_files.write_basis(place.folder / "start", basis)
                method = "primalSimplex" if request.basis_is_feasible else "dualSimplex"
                commands = f"{_TIGHT} -presolve off -basisIn start -{method}"
            elif request.retry == 0 and request.balancing and _suits_barrier(program):
                commands = f"{_TIGHT} -barrier"
            outcome, _log = self._run(place, program, f"{commands} -basisOut basis", request)
            if outcome is not Outcome.OPTIMAL:
                return Answer(outcome)
            x, duals = cbc_files.read_solution(place.folder / "values", program)
            return Answer(outcome, x, duals, cbc_files.read_basis(place.folder / "basis", program, x))

    def _solve_integer(self, program: Program, request: Request) -> Answer:
        entries = len(program.matrix.value)
        if request.plain_search:
            nodes = _PLAIN_NODES * _SECOND_OPINION_ENTRIES // max(entries, _SECOND_OPINION_ENTRIES)
            plain = self._search(program, request, f"{_TIGHT} {_PLAIN_SEARCH} -maxNodes {nodes}")
            if plain.outcome is not Outcome.LIMIT or request.deadline.passed:
                return plain
            request = request if plain.x is None else request._replace(start=plain.x)
        answer = self._search(program, request, _INTEGER_SETTINGS[request.retry])
        if answer.outcome is not Outcome.OPTIMAL or entries > _SECOND_OPINION_ENTRIES:
            return answer
        # Preprocessing or a cut loses the optimum of about one small program in a thousand, and no
        # certificate would show it. A short search without them looks for a better plan.
        claimed = answer.bound or 0.0
        cutoff = claimed - SAME * (1 + abs(claimed))
        commands = f"{_TIGHT} {_PLAIN_SEARCH} -maxNodes {_SECOND_OPINION_NODES} -cutoff {cutoff!r}"
        second = self._search(program, request._replace(start=None, report=None), commands)
        if second.x is None or program.cost @ second.x > cutoff:
            return answer
        if second.outcome is not Outcome.OPTIMAL:
            raise RuntimeError("it called a plan optimal that is not")
        return second

    def _search(self, program: Program, request: Request, commands: str) -> Answer:
        left = request.deadline.left
        # CBC writes its plan only after freeing its search tree, which takes longer the longer it ran.
        seconds = min(left - min(0.15 * left, 1.5 + 0.02 * left), 1e8)
        limit = f"-timeMode elapsed -seconds {seconds:.3f}" if left < math.inf else ""
        # Without `increment`, CBC ignores plans that are better by less than 1e-5.
        exact = f"-ratioGap {request.gap:g} -allowableGap 0 -increment {NOISE} -integerTolerance {NOISE}"
        with scratch() as place:
            if request.start is not None:
                cbc_files.write_start(place.folder / "start", program, request.start)
                commands += " -mipStart start"
            outcome, log = self._run(place, program, f"{limit} {exact} {commands} -solve", request)
            if outcome not in (Outcome.OPTIMAL, Outcome.LIMIT):
                return Answer(outcome)
            if outcome is Outcome.LIMIT and not cbc_log.has_plan(log):
                return Answer(outcome, bound=cbc_log.bound_at_limit(log))
            x, _duals = cbc_files.read_solution(place.folder / "values", program)
        if outcome is Outcome.LIMIT:
            return Answer(outcome, x, bound=cbc_log.bound_at_limit(log))
        return Answer(
            outcome, x, bound=float(program.cost @ x) - (cbc_log.gap_at_end(log) if request.gap else 0)
        )

    def _run(self, place: Scratch, program: Program, commands: str, request: Request) -> tuple[Outcome, str]:
        """Return how it ended, and its log. Relative paths keep spaces and accents from CBC's parser."""
        cbc_files.write_model(place.folder / "model.mps", program)
        # Writing a plan where there is none can crash CBC. Asking for help first flushes its log.
        arguments = f"model.mps {commands} -quit? -solution status -saveSolution values".split()
        with cbc_log.log_pipe(live=request.report is not None) as (reading, writing):
            process = place.start(
                [self.binary or installed_cbc(), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=writing,
                stderr=writing,
            )
        running = Background(lambda: (cbc_log.read_log(reading, request.report), process.wait()))
        deadline = request.deadline
        if not running.ends_by(deadline):
            if not program.integer.any() or deadline.cancelled:
                return Outcome.LIMIT, ""
            if sys.platform != "win32":
                process.send_signal(signal.SIGINT)  # It then ends its search, and writes its best plan.
            if not running.ends_within(_PATIENCE if deadline.expired else GRACE):
                return Outcome.LIMIT, ""
        log, code = running.result()
        if cbc_log.says_infeasible(log):
            outcome = Outcome.INFEASIBLE
        elif code and deadline.passed:
            return Outcome.LIMIT, ""
        elif code:
            raise RuntimeError(f"it ended with code {code}")
        else:
            outcome = _outcome(place.folder / "status")
        # Preprocessing that runs out of time calls the program infeasible.
        return (Outcome.LIMIT, "") if outcome is Outcome.INFEASIBLE and deadline.passed else (outcome, log)


def _outcome(path: Path) -> Outcome:
    status = ""
    with suppress(FileNotFoundError), path.open(errors="replace") as file:
        status = re.split(r" - | \(|\n", file.readline(200))[0]
    if status not in _OUTCOMES:
        raise RuntimeError(f"it reported {status!r}" if status else "it wrote no solution")
    return _OUTCOMES[status]


def _suits_barrier(program: Program) -> bool:
    """Many rows slow the simplex method, but a long column would make CBC's factorisation dense."""
    longest = int(np.bincount(program.matrix.column).max(initial=0))
    return len(program.row_lower) >= _BARRIER_ROWS and longest <= _BARRIER_COLUMN


def _without_free_rows(program: Program) -> Program:
    """CBC derives wrong cuts from a row that has no limits."""
    keep = program.limiting_rows
    return program._replace(
        matrix=program.matrix.rows(keep), row_lower=program.row_lower[keep], row_upper=program.row_upper[keep]
    )
