"""HiGHS, in this process."""

import math
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from highspy import HighsModelStatus as Status
from highspy import HighsStatus
from highspy._core import _Highs  # without the modelling layer, which costs more to set up than a small solve

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.tolerances import NOISE, SMALLEST_COEFFICIENT
from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Outcome, Program, Report, Request
from fmolp_cli.engines.guard import guarded
from fmolp_cli.engines.sifting import sifted

Options = dict[str, bool | int | float | str]
Instance = Any  # This is a `_Highs`, whose stubs are incomplete.

_TINY, _SMALL = 1_000, 30_000  # These count matrix entries.
_PATIENCE = 4.0  # After this many seconds for each `_SMALL` entries, the simplex method has stalled.
_BRIEF = 0.25  # A small linear program may keep Ctrl-C waiting for this many seconds.

_ALWAYS: Options = {
    "output_flag": False,
    "primal_feasibility_tolerance": NOISE,
    "dual_feasibility_tolerance": NOISE,
    "mip_feasibility_tolerance": NOISE,
    "mip_abs_gap": 0.0,
    "small_matrix_value": SMALLEST_COEFFICIENT,
}
_PRIMAL_SIMPLEX: Options = {"simplex_strategy": 4}
_LINEAR_SETTINGS: tuple[Options, ...] = (
    {},
    {"presolve": "off"} | _PRIMAL_SIMPLEX,
    {"solver": "ipm"},
    {"presolve": "off", "simplex_scale_strategy": 0},
    {"primal_feasibility_tolerance": 1e-7, "dual_feasibility_tolerance": 1e-7},
)
_INTEGER_SETTINGS: tuple[Options, ...] = (
    {},
    {"presolve": "off"},
    {"mip_feasibility_tolerance": 1e-7, "random_seed": 1},
    {"presolve": "off", "mip_feasibility_tolerance": 1e-7, "random_seed": 2},
    {"mip_feasibility_tolerance": 1e-6, "random_seed": 3},
)
_PLAIN_SEARCH: Options = {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_allow_restart": False,
    "threads": 1,  # On so small a tree a second thread only spins, and takes a core from other solves.
    "mip_allow_cut_separation_at_nodes": False,
}
_OUTCOMES = {
    Status.kOptimal: Outcome.OPTIMAL,
    Status.kInfeasible: Outcome.INFEASIBLE,
    Status.kUnbounded: Outcome.UNBOUNDED,
    Status.kUnboundedOrInfeasible: Outcome.UNBOUNDED,
    Status.kTimeLimit: Outcome.LIMIT,
    Status.kInterrupt: Outcome.LIMIT,
}
_STATUSES = np.array([highspy.HighsBasisStatus(status) for status in BasisStatus], dtype=object)
_Callback = highspy.cb.HighsCallbackType


class Highs:
    name = "highs"
    retries = len(_LINEAR_SETTINGS)

    @guarded
    def solve(self, program: Program, request: Request) -> Answer:
        if program.integer.any():
            return _solve_integer(program, request)
        return sifted(_solve_linear, program, request)


def _solve_linear(program: Program, request: Request) -> Answer:
    basis, small = request.basis_for(program), len(program.matrix.value) <= _SMALL
    options = _LINEAR_SETTINGS[request.retry]
    if request.balancing and request.basis_is_feasible and not small:
        basis = None  # The primal simplex method stalls here for longer than a fresh start takes.
    if basis:
        options = _PRIMAL_SIMPLEX if request.basis_is_feasible else {}
    elif request.retry == 0 and small:
        options = {"presolve": "off"}
    elif request.retry == 0 and request.balancing:
        options = {"solver": "ipm"}
    highs, deadline = loaded(program, options), request.deadline
    if basis:
        set_basis(highs, basis)
    may_stall = request.retry < 2 and "solver" not in options
    patience = (
        deadline.sooner(_PATIENCE * max(len(program.matrix.value) / _SMALL, 1)) if may_stall else deadline
    )
    ended = (small and ends_briefly(highs, deadline)) or _ends_in_time(highs, patience)
    if not ended and not deadline.passed:
        highs = loaded(program, options | {"solver": "ipm"})
        ended = _ends_in_time(highs, deadline)
    if not ended:
        return Answer(Outcome.LIMIT)
    if (outcome := _outcome(highs)) is Outcome.INFEASIBLE and highs.getDualRayExist()[1]:
        return Answer(outcome, duals=np.array(highs.getDualRay()[2]))
    if outcome is not Outcome.OPTIMAL:
        return Answer(outcome)
    solution = highs.getSolution()
    x = np.array(solution.col_value)
    return Answer(outcome, x, np.array(solution.row_dual), _basis(highs, program, x))


def _solve_integer(program: Program, request: Request) -> Answer:
    options: Options = {
        "mip_rel_gap": float(request.gap),
        # It has a fixed effort, ten times that of solving a tiny program.
        "mip_heuristic_run_feasibility_jump": len(program.matrix.value) > _TINY,
    }
    if request.plain_search and len(program.matrix.value) <= _SMALL:
        options |= _PLAIN_SEARCH
    highs = loaded(program, options | _INTEGER_SETTINGS[request.retry])
    if request.start is not None:
        highs.setSolution(len(request.start), np.arange(len(request.start), dtype=np.int32), request.start)
    run = _Run(highs, request.report)
    highs.startCallback(_Callback.kCallbackMipImprovingSolution)
    if request.report:
        highs.startCallback(_Callback.kCallbackMipInterrupt)
    if not run.ends_by(request.deadline):
        return Answer(Outcome.LIMIT, run.listener.best_plan)
    if (outcome := _outcome(highs)) not in (Outcome.OPTIMAL, Outcome.LIMIT):
        return Answer(outcome)
    info = highs.getInfo()
    found = outcome is Outcome.OPTIMAL or info.primal_solution_status == highspy.kSolutionStatusFeasible
    x = np.array(highs.getSolution().col_value) if found else None
    return Answer(outcome, x, bound=info.mip_dual_bound if np.isfinite(info.mip_dual_bound) else None)


def loaded(program: Program, options: Options) -> Instance:
    highs: Instance = _Highs()
    for name, value in (_ALWAYS | options).items():
        highs.setOptionValue(name, value)
    matrix, rows = program.matrix, len(program.row_lower)
    order = np.argsort(matrix.row, kind="stable")
    starts = np.searchsorted(matrix.row[order], np.arange(rows))
    status = highs.passModel(
        *(len(program.cost), rows, len(order)),
        *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0),
        *(program.cost, program.lower, program.upper, program.row_lower, program.row_upper),
        *(starts.astype(np.int32), matrix.column[order].astype(np.int32), matrix.value[order]),
        program.integer.astype(np.int32),
    )
    if status == HighsStatus.kError:
        raise ValueError("a number is too large for it")
    return highs


def _outcome(highs: Instance) -> Outcome:
    if (status := highs.getModelStatus()) not in _OUTCOMES:
        raise RuntimeError(f"it reported {highs.modelStatusToString(status)!r}")
    return _OUTCOMES[status]


def set_basis(highs: Instance, basis: Basis) -> None:
    start = highspy.HighsBasis()
    start.col_status, start.row_status = (_STATUSES[statuses].tolist() for statuses in basis)
    start.alien = False  # it has the right number of basic members, so it needs no repair
    highs.setBasis(start)


def _basis(highs: Instance, program: Program, x: Floats) -> Basis | None:
    # `getBasis` builds an object for each column, but the quick way crashes unless the simplex method ran.
    if highs.getNumNz() and highs.getOptionValue("solver")[1] != "ipm":
        status, basic = highs.getBasicVariables()
        found, columns, rows = status == HighsStatus.kOk, basic[basic >= 0], -1 - basic[basic < 0]
    else:
        basis = highs.getBasis()
        statuses = (np.fromiter(map(int, part), np.int8) for part in (basis.col_status, basis.row_status))
        found, (columns, rows) = basis.valid, (np.flatnonzero(part == BasisStatus.BASIC) for part in statuses)
    return Basis.at(program, x, columns, rows) if found else None


def _ends_in_time(highs: Instance, deadline: Deadline) -> bool:
    return _Run(highs).ends_by(deadline) and _OUTCOMES.get(highs.getModelStatus()) is not Outcome.LIMIT


def ends_briefly(highs: Instance, deadline: Deadline) -> bool:
    """Try on this thread first, since starting another takes longer than most small solves."""
    highs.setOptionValue("time_limit", min(_BRIEF, deadline.left))
    highs.run()
    return bool(highs.getModelStatus() != Status.kTimeLimit)


@dataclass
class _Listener:
    """Takes HiGHS's calls back. It must not refer to the instance, or each would keep the other alive."""

    report: Report | None
    best_plan: Floats | None = None
    interrupting: bool = False

    def hear(self, kind: int, _message: str, progress: Any, reply: Any, _data: object) -> None:
        if kind == int(_Callback.kCallbackMipImprovingSolution):
            self.best_plan = np.array(progress.mip_solution)
        else:
            reply.user_interrupt = self.interrupting
        if self.report and math.isfinite(progress.mip_primal_bound):
            self.report(progress.mip_primal_bound, progress.mip_dual_bound)


class _Run:
    """A solve on another thread, since HiGHS ignores Ctrl-C and has phases that ignore its time limit."""

    def __init__(self, highs: Instance, report: Report | None = None) -> None:
        self._highs, self.listener = highs, _Listener(report)
        highs.setCallback(self.listener.hear, None)

    def ends_by(self, deadline: Deadline) -> bool:
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.left)  # it counts from the first run
        running, ended = Background(self._run), False
        try:
            ended = running.ends_by(deadline)
        finally:
            if not ended:  # Listen only now, since each call back waits for the interpreter's lock.
                self.listener.interrupting = True
                highs.startCallback(_Callback.kCallbackSimplexInterrupt)
                highs.startCallback(_Callback.kCallbackIpmInterrupt)
                highs.startCallback(_Callback.kCallbackMipInterrupt)
                ended = running.ends_within(GRACE)
        if ended:
            running.result()
        return ended

    def _run(self) -> None:
        self._highs.run()
        _Highs.resetGlobalScheduler(False)  # this thread's own; left to its exit, it can hang on Windows
