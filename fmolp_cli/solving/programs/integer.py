"""An integer program to an optimum that is verified, although no duals can prove it.

An engine is believed where it was shown a program with tame numbers, and a plan that holds costs what it
claims. Where the numbers cannot be tamed, our own branch and bound decides, or else two engines must agree.
"""

import numpy as np

from fmolp_cli.base.arrays import Floats, max_by
from fmolp_cli.base.tolerances import ROUNDING, SAME
from fmolp_cli.engines.engine import Answer, Outcome, Program, Request
from fmolp_cli.results.result import Status
from fmolp_cli.solving.programs.attempts import Attempt, Engines, well_formed
from fmolp_cli.solving.programs.big_m import (
    LOOSE,
    UNSAFE,
    optimum_bounds,
    rows_beyond,
    smallest_amounts,
    tightened,
    with_switch_rows,
)
from fmolp_cli.solving.programs.branch_and_bound import branch_and_bound
from fmolp_cli.solving.programs.carries import with_carries
from fmolp_cli.solving.programs.divisors import common_divisors, with_rounded_limits
from fmolp_cli.solving.programs.incumbent import Incumbent, Minimise
from fmolp_cli.solving.programs.linear import improving_ray
from fmolp_cli.solving.programs.outcomes import Optimum, Stopped, relative_gap
from fmolp_cli.solving.programs.scaling import is_tame, scale

_ANY_PLAN = 1e9  # With this gap, a search ends at its first plan.
_FEW_NODES, _MANY_NODES = 300, 30_000  # These are for a program of up to `_NODE_ENTRIES` entries.
_NODE_ENTRIES = 2_000
_FARTHEST = 1e10  # An engine stops this far out along a ray or a huge bound, and calls that optimal.
_ROOM = 1.37e-5  # A fine row is loosened by this share of its largest coefficient, which is no round number.


class IntegerSolve:
    def __init__(self, engines: Engines, program: Program, request: Request, minimise: Minimise) -> None:
        """Prepare the program. `minimise` solves linear ones."""
        self.engines, self.request, self.minimise = engines, request, minimise
        self.divisors = common_divisors(program)
        self.program = self.tight = with_rounded_limits(program, self.divisors)
        self.incumbent = Incumbent(self.program, minimise, request.start)
        self.amounts, self.bounds = smallest_amounts(self.program), (program.lower, program.upper)
        self.unsafe = rows_beyond(self.program, UNSAFE * self.amounts)
        self.doubtful = bool(self.unsafe.any())

    def solve(self) -> Optimum:
        """Return the optimum, or raise `Stopped`."""
        if rows_beyond(self.program, LOOSE * self.amounts).any():
            self._tighten()
        tame = not self.unsafe.any() and is_tame(self.tight)
        self.doubtful |= not tame
        claims: dict[str, Answer] = {}
        trouble, refusals, branched = "", 0, False
        for tried, attempt in enumerate(self.engines.attempts()):
            answer = self._claim(attempt, tried, refused=refusals > 0)
            if answer.outcome is Outcome.FAILED:
                trouble = answer.message or "it gave no answer"
                continue
            tame &= answer.x is None or bool(np.abs(answer.x).max() < _FARTHEST)
            if not (tame or branched):
                branched = True
                if optimum := self._branch(_FEW_NODES):
                    return optimum
            if not self._stands(claims.get(attempt.engine.name)):
                claims[attempt.engine.name] = answer
            refusals += answer.outcome is not Outcome.OPTIMAL
            standing = [claim for claim in claims.values() if self._stands(claim)]
            if len(standing) < (1 if tame else min(2, self.engines.available)):
                continue
            if self.incumbent.x is None and refusals < 2:
                continue
            if not self._stands(claims.get(self.engines.chosen.name)):
                self.engines.answered(attempt.engine)
            return self._optimum(standing[0])
        if claims and (optimum := self._branch(_MANY_NODES)):
            return optimum
        if len(rows := np.flatnonzero(self.unsafe if self.unsafe.any() else self.incumbent.broken)):
            trouble = "a big-M is too large, or numbers are too far apart, for a sound answer"
        raise self.engines.failure(trouble, rows)

    def _tighten(self) -> None:
        """Tighten by the rows and the costs. If that is not enough, any plan's cost limits the flows."""
        self.bounds = optimum_bounds(self.program, self.incumbent.x)
        self.tight = tightened(self.program, self.amounts, *self.bounds)
        self.unsafe = rows_beyond(self.tight, UNSAFE * self.amounts)
        if not self.unsafe.any():
            return
        self.tight = with_switch_rows(self.tight, self.unsafe, *self.bounds)
        if self.incumbent.x is None and self.program.cost.any():
            self._ask(Attempt(self.engines.chosen, 0), self.tight, self.request._replace(gap=_ANY_PLAN))
            if self.incumbent.x is not None:
                self._tighten()

    def _branch(self, nodes: int) -> Optimum | None:
        nodes = nodes * _NODE_ENTRIES // max(len(self.tight.matrix.value), _NODE_ENTRIES)
        return branch_and_bound(self.tight, self.incumbent, self.minimise, self.request.gap, nodes)

    def _shown(self) -> Program:
        """Return the program for an engine, which cannot tell a fine row's last step from its tolerance.

        Such a row is loosened, so that no plan is lost at its edge. Once a plan has broken it, it is split.
        """
        (_, _, _, integer, matrix, low, high), stated = self.tight, len(self.divisors)
        largest = max_by(matrix.row, np.abs(matrix.value), len(low))
        divisors = self.divisors if self.tight is self.program else common_divisors(self.tight)
        fine = (divisors > 0) & (largest >= UNSAFE * divisors)
        split = np.append(self.incumbent.broken, np.zeros(len(low) - stated, dtype=bool))
        split &= np.bincount(matrix.row[~integer[matrix.column]], minlength=len(low)) == 0
        steps = np.where(divisors > 0, divisors, ROUNDING * largest)
        room = np.select([split & (divisors == 0), fine & ~split], [steps, _ROOM * largest])
        return with_carries(self.tight._replace(row_lower=low - room, row_upper=high + room), split, steps)

    def _claim(self, attempt: Attempt, tried: int, *, refused: bool) -> Answer:
        """Ask for the optimum. After a refusal seek any plan, since engines call unbounded infeasible."""
        request = (
            self.request
            if not tried
            else Request(self.request.deadline, self.request.gap, report=self.request.report)
        )
        if refused and self.incumbent.x is None:
            program = self._shown()
            answer = self._ask(
                attempt, program._replace(cost=0 * program.cost), request._replace(report=None)
            )
            if self.incumbent.x is None:
                return answer
        if refused:
            self._rule_out_unbounded(attempt)
        if request.start is not None:
            request = request._replace(
                start=None if self.incumbent.x is None else np.clip(self.incumbent.x, *self.bounds)
            )
        return self._ask(attempt, self._shown(), request)

    def _ask(self, attempt: Attempt, program: Program, request: Request) -> Answer:
        """Return an engine's answer in the user's units, and offer its plan to the incumbent."""
        scaled, report = attempt.scaled(program), request.report

        def report_unscaled(cost: float, bound: float | None) -> None:
            if report:
                report(cost / scaled.cost, None if bound is None else bound / scaled.cost)

        request = request._replace(
            retry=attempt.retry,
            start=None
            if request.start is None or self.incumbent.x is None
            else request.start / scaled.columns,
            report=report_unscaled if report else None,
        )
        answer = well_formed(attempt.engine.solve(scaled.program, request), program)
        bound = None if answer.bound is None or not program.cost.any() else answer.bound / scaled.cost
        x: Floats | None = None
        if answer.x is not None:
            x = (answer.x * scaled.columns)[: len(self.program.cost)]
            self.incumbent.offer(x, doubtful=self.doubtful)
        if answer.outcome is Outcome.LIMIT:
            raise self.incumbent.out_of_time(bound)
        return answer._replace(x=x, bound=bound)

    def _stands(self, claim: Answer | None) -> bool:
        """Say whether the best plan bears a claim out.

        A dearer one shows that the engine leant on its tolerances, and a cheaper one that it erred.
        """
        if claim is None or (claim.x is None) != (self.incumbent.x is None):
            return False
        if claim.x is None:
            return True
        cost, gap, noise = self.incumbent.cost, self.request.gap, SAME * self.incumbent.size
        claimed = float(self.program.cost @ np.clip(claim.x, self.program.lower, self.program.upper))
        bound = claimed
        if gap:
            bound = claimed - gap * abs(claimed) if claim.bound is None else min(claim.bound, claimed)
        return bound - noise <= cost <= max(claimed, bound + gap * abs(cost)) + noise

    def _optimum(self, claim: Answer) -> Optimum:
        if self.incumbent.x is None:
            raise Stopped(Status.INFEASIBLE)
        if not (self.request.gap and self.program.cost.any()):
            return Optimum(self.incumbent.x)
        gap = relative_gap(self.incumbent.cost, claim.bound)
        return Optimum(self.incumbent.x, gap=self.request.gap if gap is None else gap)

    def _rule_out_unbounded(self, attempt: Attempt) -> None:
        """Raise `Stopped` if the plan that is known can improve without end."""
        try:
            ray = improving_ray(attempt.engine, scale(self.program), self.request)
        except Stopped:
            raise self.incumbent.out_of_time(None) from None
        if ray is not None:
            raise Stopped(Status.UNBOUNDED, x=ray)
