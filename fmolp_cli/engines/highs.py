"""HiGHS, in this process."""

from typing import Any

import highspy
import numpy as np
from highspy import HighsModelStatus as Status
from highspy import HighsStatus
from highspy._core import _Highs  # without the modelling layer, which costs more to set up than a small solve

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.clock import solver_running
from fmolp_cli.engines.engine import Answer, Basis, BasisStatus, Outcome, Program, Request
from fmolp_cli.engines.guard import guarded
from fmolp_cli.engines.sifting import sifted

Options = dict[str, bool | int | float | str]
Instance = Any  # a `_Highs`, whose stubs are incomplete

_TINY, _SMALL = 1_000, 30_000  # matrix entries
_BRIEF = 0.25  # seconds for which a small linear program may keep Ctrl-C waiting

_ALWAYS: Options = {
    "output_flag": False,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    "mip_feasibility_tolerance": 1e-9,
    "mip_abs_gap": 0.0,
    "small_matrix_value": 1e-12,
}
_PRIMAL_SIMPLEX: Options = {"simplex_strategy": 4}
_LINEAR_ROUTES: tuple[Options, ...] = (
    {},
    {"presolve": "off"} | _PRIMAL_SIMPLEX,
    {"solver": "ipm"},
    {"presolve": "off", "simplex_scale_strategy": 0},
    {"primal_feasibility_tolerance": 1e-7, "dual_feasibility_tolerance": 1e-7},
)
_INTEGER_ROUTES: tuple[Options, ...] = (
    {},
    {"presolve": "off"},
    {"mip_feasibility_tolerance": 1e-7, "random_seed": 1},
    {"presolve": "off", "mip_feasibility_tolerance": 1e-7, "random_seed": 2},
    {"mip_feasibility_tolerance": 1e-6, "random_seed": 3},
)
_OUTCOMES = {
    Status.kOptimal: Outcome.OPTIMAL,
    Status.kInfeasible: Outcome.INFEASIBLE,
    Status.kUnbounded: Outcome.UNBOUNDED,
    Status.kUnboundedOrInfeasible: Outcome.UNBOUNDED,
    Status.kTimeLimit: Outcome.LIMIT,
    Status.kInterrupt: Outcome.LIMIT,
}
_STATUSES = np.array([highspy.HighsBasisStatus(place) for place in BasisStatus], dtype=object)
_Callback = highspy.cb.HighsCallbackType


class Highs:
    name = "highs"
    routes = len(_LINEAR_ROUTES)

    @guarded
    def solve(self, program: Program, request: Request) -> Answer:
        return (
            _solve_integer(program, request)
            if program.integer.any()
            else sifted(_solve_linear, program, request)
        )


def _solve_linear(program: Program, request: Request) -> Answer:
    basis, small = request.basis_for(program), len(program.matrix.value) <= _SMALL
    options = _LINEAR_ROUTES[request.route]
    if basis:
        options = _PRIMAL_SIMPLEX if request.basis_is_feasible else {}
    elif request.route == 0:
        options = {"presolve": "off"} if small else {"solver": "ipm"} if request.balancing else {}
    highs = _loaded(program, options)
    if basis:
        _set_basis(highs, basis)
    with solver_running():
        if not (small and _ends_briefly(highs, request.deadline)) and not _Run(highs).ends_by(
            request.deadline
        ):
            return Answer(Outcome.LIMIT)
    if (outcome := _outcome(highs)) is not Outcome.OPTIMAL:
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
    highs = _loaded(program, options | _INTEGER_ROUTES[request.route])
    if request.start is not None and request.route == 0:
        highs.setSolution(len(request.start), np.arange(len(request.start), dtype=np.int32), request.start)
    run = _Run(highs)
    highs.startCallback(_Callback.kCallbackMipImprovingSolution)
    with solver_running():
        if not run.ends_by(request.deadline):
            return Answer(Outcome.LIMIT, run.best_plan)
    if (outcome := _outcome(highs)) not in (Outcome.OPTIMAL, Outcome.LIMIT):
        return Answer(outcome)
    info = highs.getInfo()
    found = outcome is Outcome.OPTIMAL or info.primal_solution_status == highspy.kSolutionStatusFeasible
    x = np.array(highs.getSolution().col_value) if found else None
    return Answer(outcome, x, bound=info.mip_dual_bound if np.isfinite(info.mip_dual_bound) else None)


def _loaded(program: Program, options: Options) -> Instance:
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


def _set_basis(highs: Instance, basis: Basis) -> None:
    start = highspy.HighsBasis()
    start.col_status, start.row_status = (_STATUSES[places].tolist() for places in basis)
    start.alien = False  # it has the right number of basic members, so it needs no repair
    highs.setBasis(start)


def _basis(highs: Instance, program: Program, x: Floats) -> Basis | None:
    # `getBasis` builds an object for each column, but the quick way crashes unless the simplex method ran.
    if highs.getNumNz() and highs.getOptionValue("solver")[1] != "ipm":
        status, basic = highs.getBasicVariables()
        found, columns, rows = status == HighsStatus.kOk, basic[basic >= 0], -1 - basic[basic < 0]
    else:
        basis = highs.getBasis()
        places = (np.fromiter(map(int, part), np.int8) for part in (basis.col_status, basis.row_status))
        found, (columns, rows) = basis.valid, (np.flatnonzero(part == BasisStatus.BASIC) for part in places)
    return Basis.at(program, x, columns, rows) if found else None


def _ends_briefly(highs: Instance, deadline: Deadline) -> bool:
    """Try on this thread first, since starting another takes longer than most small solves."""
    highs.setOptionValue("time_limit", min(_BRIEF, deadline.left))
    highs.run()
    return bool(highs.getModelStatus() != Status.kTimeLimit)


class _Run:
    """A solve on another thread, since HiGHS ignores Ctrl-C and has phases that ignore its time limit."""

    def __init__(self, highs: Instance) -> None:
        self._highs = highs
        self._plans: list[Floats] = []  # not `self`, which HiGHS would keep alive, and itself with it
        highs.setCallback(_call_back, self._plans)

    @property
    def best_plan(self) -> Floats | None:
        return self._plans[-1] if self._plans else None

    def ends_by(self, deadline: Deadline) -> bool:
        highs = self._highs
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.left)  # it counts from the first run
        running, ended = Background(self._run), False
        try:
            ended = running.ends_by(deadline)
        finally:
            if not ended:  # listen only now, since each call back waits for the interpreter's lock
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


def _call_back(kind: int, _message: str, progress: Any, reply: Any, plans: list[Floats]) -> None:
    if kind == int(_Callback.kCallbackMipImprovingSolution):
        plans[:] = [np.array(progress.mip_solution)]
    else:
        reply.user_interrupt = True
