"""HiGHS, in this process."""

from typing import Any

import highspy
import numpy as np
from highspy import HighsModelStatus as Status
from highspy import HighsStatus
from highspy._core import _Highs  # without the modelling layer, whose set-up costs more than a small solve

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.deadline import Deadline
from fmolp_cli.engines.background import GRACE, Background
from fmolp_cli.engines.clock import solver_running
from fmolp_cli.engines.engine import Answer, Basis, Outcome, Place, Program, Request, guarded

Options = dict[str, bool | int | float | str]

_SMALL = 30_000  # matrix entries
_BRIEF = 0.25  # seconds for which a small linear program may keep Ctrl-C waiting
_PRIMAL = 4

_ALWAYS: Options = {
    "output_flag": False,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    "mip_feasibility_tolerance": 1e-9,
    "mip_abs_gap": 0.0,
    "small_matrix_value": 1e-12,
}
_LINEAR_ROUTES: tuple[Options, ...] = (
    {},
    {"presolve": "off", "simplex_strategy": _PRIMAL},
    {"solver": "ipm"},
    {"presolve": "off", "simplex_scale_strategy": 0},
)
_INTEGER_ROUTES: tuple[Options, ...] = (
    {},
    {"presolve": "off"},
    {"mip_feasibility_tolerance": 1e-7, "random_seed": 1},
    {"presolve": "off", "mip_feasibility_tolerance": 1e-7, "random_seed": 2},
)
_OUTCOMES = {
    Status.kOptimal: Outcome.OPTIMAL,
    Status.kInfeasible: Outcome.INFEASIBLE,
    Status.kUnbounded: Outcome.UNBOUNDED,
    Status.kUnboundedOrInfeasible: Outcome.UNBOUNDED,
    Status.kTimeLimit: Outcome.LIMIT,
    Status.kInterrupt: Outcome.LIMIT,
}
_STATUSES = np.array([highspy.HighsBasisStatus(place) for place in Place], dtype=object)
_Callback = highspy.cb.HighsCallbackType
_INTERRUPTS = (
    _Callback.kCallbackSimplexInterrupt,
    _Callback.kCallbackIpmInterrupt,
    _Callback.kCallbackMipInterrupt,
)


class Highs:
    name = "highs"
    routes = len(_LINEAR_ROUTES)

    @guarded
    def solve(self, program: Program, request: Request) -> Answer:
        highs = _loaded(program, _ALWAYS | _options(program, request))
        integer = bool(program.integer.any())
        if request.route == 0:
            _warm_start(highs, program, request)
        with solver_running():
            brief = (
                not integer and len(program.matrix.value) <= _SMALL and _ends_briefly(highs, request.deadline)
            )
            if not brief and not _ends_in_background(highs, request.deadline):
                return Answer(Outcome.LIMIT)
        outcome = _OUTCOMES.get(highs.getModelStatus())
        if outcome is None:
            raise RuntimeError(f"it reported {highs.modelStatusToString(highs.getModelStatus())!r}")
        return _integer_answer(highs, outcome) if integer else _linear_answer(highs, outcome, program)


def _options(program: Program, request: Request) -> Options:
    if program.integer.any():
        return {"mip_rel_gap": float(request.gap)} | _INTEGER_ROUTES[request.route]
    if request.route == 0 and request.balancing and not request.basis and len(program.matrix.value) > _SMALL:
        return {"solver": "ipm"}
    return _LINEAR_ROUTES[request.route]


def _loaded(program: Program, options: Options) -> _Highs:
    highs = _Highs()
    for name, value in options.items():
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


def _warm_start(highs: _Highs, program: Program, request: Request) -> None:
    if program.integer.any():
        if request.start is not None:
            highs.setSolution(
                len(request.start), np.arange(len(request.start), dtype=np.int32), request.start
            )
    elif request.basis and request.basis.fits(program):
        basis = highspy.HighsBasis()
        basis.col_status = _STATUSES[request.basis.columns].tolist()
        basis.row_status = _STATUSES[request.basis.rows].tolist()
        basis.alien = False
        highs.setBasis(basis)


def _ends_briefly(highs: _Highs, deadline: Deadline) -> bool:
    """Try on this thread first, since starting another takes longer than most small solves."""
    highs.setOptionValue("time_limit", min(_BRIEF, deadline.left))
    highs.run()
    return highs.getModelStatus() != Status.kTimeLimit


def _ends_in_background(highs: _Highs, deadline: Deadline) -> bool:
    def run() -> None:
        highs.run()
        _Highs.resetGlobalScheduler(False)  # this thread's own; left to its exit, it can hang on Windows

    highs.setOptionValue("time_limit", highs.getRunTime() + deadline.left)  # it counts from the first run
    highs.setCallback(_interrupt, None)
    running = Background(run)
    ended = False
    try:
        ended = running.ends_by(deadline)
    finally:
        if not ended:
            for kind in _INTERRUPTS:  # only now, since each call back waits for the interpreter's lock
                highs.startCallback(kind)
            ended = running.ends_within(GRACE)
    if ended:
        running.result()
    return ended


def _interrupt(_kind: object, _message: str, _progress: object, reply: Any, _data: object) -> None:
    reply.user_interrupt = True


def _integer_answer(highs: _Highs, outcome: Outcome) -> Answer:
    if outcome not in (Outcome.OPTIMAL, Outcome.LIMIT):
        return Answer(outcome)
    info = highs.getInfo()
    found = outcome is Outcome.OPTIMAL or info.primal_solution_status == highspy.kSolutionStatusFeasible
    x = np.array(highs.getSolution().col_value) if found else None
    return Answer(outcome, x, bound=info.mip_dual_bound if np.isfinite(info.mip_dual_bound) else None)


def _linear_answer(highs: _Highs, outcome: Outcome, program: Program) -> Answer:
    if outcome is not Outcome.OPTIMAL:
        return Answer(outcome)
    solution = highs.getSolution()
    x = np.array(solution.col_value)
    return Answer(outcome, x, np.array(solution.row_dual), _basis(highs, program, x))


def _basis(highs: _Highs, program: Program, x: Floats) -> Basis | None:
    # `getBasis` builds an object for each column, but the quick way crashes unless the simplex method ran.
    if highs.getNumNz() and highs.getOptionValue("solver")[1] != "ipm":
        status, basic = highs.getBasicVariables()
        return (
            Basis.at(program, x, basic[basic >= 0], -1 - basic[basic < 0])
            if status == HighsStatus.kOk
            else None
        )
    basis = highs.getBasis()
    places = (np.fromiter(map(int, part), np.int8) for part in (basis.col_status, basis.row_status))
    return (
        Basis.at(program, x, *(np.flatnonzero(part == Place.BASIC) for part in places))
        if basis.valid
        else None
    )
