"""A linear program to a status that is proven: by duals, by Farkas's lemma, or by a plan and a ray."""

from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.tolerances import ACCURATE, EXACT, FEASIBLE, NOISE, ROUNDING, violations
from fmolp_cli.engines import in_process_engine
from fmolp_cli.engines.engine import Answer, Basis, Engine, Outcome, Program, Request
from fmolp_cli.engines.sifting import elastic
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.attempts import Attempt, Engines, well_formed
from fmolp_cli.solving.programs.certificate import Certificate
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, out_of_time
from fmolp_cli.solving.programs.rays import proves_infeasible, recession_program
from fmolp_cli.solving.programs.refinement import refined
from fmolp_cli.solving.programs.scaling import Scaled
from fmolp_cli.solving.programs.warm_start import at_basis

_SMALL = 2_000  # With up to this many entries, refining an answer costs next to nothing.
_REFINEMENTS = 4


class _Checked(NamedTuple):
    answer: Answer
    certificate: Certificate | None = None

    @property
    def error(self) -> float:
        return self.certificate.error if self.certificate else np.inf


def solve_linear(engines: Engines, program: Program, request: Request) -> tuple[Optimum, Basis | None]:
    """Return the optimum with its basis, or raise `Stopped`."""
    strict, trouble = len(program.matrix.value) <= _SMALL, ""
    nearly: list[tuple[Certificate, Engine]] = []
    diagnosed: set[tuple[str, bool]] = set()
    for attempt in engines.attempts():
        if trouble and attempt == Attempt(engines.chosen, 1) and engines.available > 1:
            continue  # Without presolve, an engine that broke down would take far longer to do so again.
        scaled = attempt.scaled(program)
        answer, certificate = _solved(
            attempt.engine, scaled, request._replace(retry=attempt.retry), strict=strict
        )
        request = request._replace(basis=None)
        if certificate and certificate.error <= ACCURATE:
            engines.answered(attempt.engine)
            return certificate.optimum, answer.basis
        if answer.outcome is Outcome.FAILED:
            trouble = answer.message or "it gave no answer"
        if certificate:
            nearly.append((certificate, attempt.engine))
        # CBC may also call an unbounded program optimal, and HiGHS fails on some that are infeasible.
        if (way := (attempt.engine.name, attempt.balance)) not in diagnosed:
            diagnosed.add(way)
            if stop := _diagnosis(attempt, scaled, answer, request):
                engines.answered(attempt.engine)
                raise stop
    if nearly:
        certificate, engine = min(nearly, key=lambda pair: pair[0].lenient_error)
        if certificate.lenient_error <= FEASIBLE / 2:
            engines.answered(engine)
            return certificate.optimum, None
    raise engines.failure(trouble)


def _solved(engine: Engine, scaled: Scaled, request: Request, *, strict: bool) -> _Checked:
    """Solve once, and refine the answer for as long as that is needed and possible."""

    def checked(answer: Answer | None) -> _Checked:
        if answer is None or answer.x is None or answer.duals is None:
            return _Checked(answer or Answer(Outcome.FAILED))
        return _Checked(answer, Certificate(scaled, answer.x, answer.duals, strict=strict))

    program = scaled.program
    vertex = request.basis and at_basis(program, request.basis, saves_a_process=engine.name != "highs")
    if (guess := checked(vertex)).error <= EXACT:
        return guess
    answer = _in_time(well_formed(engine.solve(program, request), program))
    if answer.outcome is not Outcome.OPTIMAL:
        return _Checked(answer)
    if answer.duals is None:  # Any optimal duals prove any optimal plan, so another engine's will do.
        engine = in_process_engine()
        proof = _in_time(engine.solve(program, request))
        answer = answer._replace(duals=proof.duals if proof.outcome is Outcome.OPTIMAL else None)
    best = checked(answer)
    if best.error > ROUNDING and answer.basis:
        best = min(best, checked(at_basis(program, answer.basis)), key=lambda one: one.error)
    answer = best.answer
    for _ in range(_REFINEMENTS):
        if best.error <= (EXACT if strict else ACCURATE) or answer.duals is None:
            break
        answer = _in_time(refined(engine, program, answer, request))
        if answer.outcome is not Outcome.OPTIMAL:
            break
        best = min(best, checked(answer), key=lambda one: one.error)
    return best


def _in_time(answer: Answer) -> Answer:
    if answer.outcome is Outcome.LIMIT:
        raise out_of_time()
    return answer


def _diagnosis(attempt: Attempt, scaled: Scaled, answer: Answer, request: Request) -> Stopped | None:
    """Return infeasible or unbounded, if either can be proven."""
    program = scaled.program
    accuracy = EXACT if len(program.matrix.value) <= _SMALL else NOISE
    ray = answer.duals if answer.outcome is Outcome.INFEASIBLE else None
    if ray is not None and proves_infeasible(program, ray, accuracy):
        return Stopped(Status.INFEASIBLE)
    nearest = attempt._replace(balance=False).scaled(elastic(program._replace(cost=0 * program.cost), 1.0)[0])
    answer, certificate = _solved(attempt.engine, nearest, Request(request.deadline), strict=True)
    if certificate is None or answer.duals is None:
        return None
    if proves_infeasible(program, answer.duals * nearest.rows, accuracy):
        return Stopped(Status.INFEASIBLE)
    x = (certificate.x * nearest.columns)[: len(program.cost)]
    if (
        violations(program.matrix, program.row_lower, program.row_upper, x, program.integer, 0.0).max()
        > ACCURATE
    ):
        return None
    direction = improving_ray(attempt.engine, scaled, request)
    return None if direction is None else Stopped(Status.UNBOUNDED, x=direction)


def improving_ray(engine: Engine, scaled: Scaled, request: Request) -> Floats | None:
    """Find a direction in which any plan can improve without end, in the user's units."""
    if not scaled.program.cost.any():
        return None
    directions = scaled._replace(program=recession_program(scaled.program))
    certificate = _solved(engine, directions, Request(request.deadline), strict=True).certificate
    if certificate is None or certificate.primal_error > EXACT:
        return None
    cost, ray = scaled.program.cost, certificate.x
    return ray * scaled.columns if cost @ ray < -EXACT * (np.abs(cost) @ np.abs(ray)) else None
