"""Explains infeasibility: an irreducible infeasible subsystem, and the least feasibility relaxation."""

from contextlib import suppress

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Matrix, max_by
from fmolp_cli.base.errors import Position
from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.evaluation.quantities import Quantities
from fmolp_cli.evaluation.written import denominators
from fmolp_cli.model.model import Model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Conflict
from fmolp_cli.solving.conflict_members import ConflictMembers
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

SECONDS = 10.0
_EQUALITY_COST = 1e3  # an equality is often an identity, such as a stock balance, which no one can move


def find_conflict(formulation: Formulation, solver: Solver, indivisible: Ints = NO_INTS) -> Conflict | None:
    """Return None if the formulation turns out to be feasible.

    `indivisible` may hold a row that no whole numbers meet, such as `6 a - 4 b = 15`: the whole conflict.
    """
    members, probe = ConflictMembers(formulation), solver.probing(SECONDS)
    program = members.program
    culprits = members.of_row[indivisible[indivisible < len(members.of_row)]]
    if len(culprits) and (culprits >= 0).all():
        places = _with_model_lines(dict(map(members.name, culprits.tolist())), formulation.model.problem)
        return Conflict(places, minimal=True, stretch={}, whole_numbers=True)
    everything = np.ones(len(program.cost), dtype=bool)
    suspects = members.among(
        np.isfinite(program.row_lower) | np.isfinite(program.row_upper), everything, everything
    )
    moves: dict[int, float] = {}
    whole_numbers = False
    with suppress(Stopped):
        moves, blamed = _least_stretch(members, probe)
        whole_numbers = bool(program.integer.any()) and not moves
        if len(blamed) and _conflicts(members, blamed, probe):
            suspects = blamed
        elif not _conflicts(members, suspects, probe):
            return None
    suspects, minimal = _filtered(members, suspects, probe)
    if program.integer.any():
        moves = {}
        with suppress(Stopped):
            moves = _least_stretch(members, solver.probing(SECONDS / 2), whole=True)[0]
    stretch = {members.name(member)[0]: move for member, move in moves.items()}
    places = _with_model_lines(dict(map(members.name, suspects.tolist())), formulation.model.problem)
    families = {members.name(member)[0]: members.family(member) for member in suspects.tolist()}
    return Conflict(places, minimal, stretch, whole_numbers, families)


def _with_model_lines(places: dict[str, Position | None], problem: Problem) -> dict[str, Position | None]:
    """Give the rows and bounds of an imported model their lines, which are looked up only now."""
    lines = problem.source.imported.lines() if problem.source.imported else {}
    return {
        name: at._replace(line=lines.get(name)) if at and not at.line else at for name, at in places.items()
    }


def _conflicts(members: ConflictMembers, among: Ints, solver: Solver) -> bool:
    try:
        solver.minimise(members.only(among))
    except Stopped as stop:
        if stop.status is not Status.INFEASIBLE:
            raise
        return True
    return False


def _least_stretch(
    members: ConflictMembers, solver: Solver, whole: bool = False
) -> tuple[dict[int, float], Ints]:
    """Minimise the sum of the shares by which rows' limits move.

    Return the signed moves, and the members whose duals prove that the sum cannot be 0.
    """
    cost, lower, upper, integer, matrix, low, high = members.program
    rows, ends = np.nonzero(np.isfinite(np.column_stack([low, high])) & members.movable[:, None])
    moves, column = np.unique(2 * members.of_row[rows] + ends, return_inverse=True)
    elastic = Matrix(rows, len(cost) + column, 1.0 - 2 * ends)

    largest = max_by(matrix.row, np.abs(matrix.value), len(low))[rows]
    limits = np.abs(np.column_stack([low, high])[rows, ends])
    sizes = np.where(limits > 0, limits, np.where(largest > 0, largest, 1))
    costs = max_by(column, np.where(low[rows] == high[rows], _EQUALITY_COST, 1) / sizes, len(moves))

    def extended(values: Floats, by: Floats | float) -> Floats:
        return np.append(values, np.broadcast_to(by, len(moves)))

    integer = np.append(integer & whole, np.zeros(len(moves), dtype=bool))
    matrix = Matrix.joined([matrix, elastic])
    program = Program(
        extended(cost, costs), extended(lower, 0), extended(upper, np.inf), integer, matrix, low, high
    )
    x, duals, reduced_costs = solver.minimise(program)[:3]
    amounts = zip(moves.tolist(), x[len(cost) :].tolist(), strict=True)
    moved = {
        move // 2: amount if move % 2 else -amount
        for move, amount in amounts
        if amount > NOISE * x[len(cost) :].max()
    }
    moved = _in_own_units(moved, members.model, x)
    if duals is None or reduced_costs is None:
        return moved, np.zeros(0, dtype=np.intp)
    # Computed again, since a fixed column has no reduced cost from the solver.
    pull = program.matrix.transposed().times(duals, len(x))[: len(cost)]
    real = np.abs(pull) > NOISE * program.matrix.transposed().sizes(duals, len(x))[: len(cost)]
    return moved, members.among(duals != 0, real & (pull < 0), real & (pull > 0))


def _in_own_units(moves: dict[int, float], model: Model, x: Floats) -> dict[int, float]:
    """Divide the move of a ratio's row, a - r b, by b at `x`. The constraints are the first members."""
    if not model.problem.constraints.rows["is_ratio"].any():
        return moves
    below = denominators(Quantities(model.problem, model.columns.plan(x)[model.columns.of_point]))
    divisors = dict(enumerate(np.where(below > ABSOLUTE_NOISE, below, 1).tolist()))
    return {member: move / divisors.get(member, 1) for member, move in moves.items()}


def _filtered(members: ConflictMembers, suspects: Ints, solver: Solver) -> tuple[Ints, bool]:
    """Drop members while the rest still conflict: many at a time, as long as that works."""
    needed, batch, minimal = 0, max(1, len(suspects) // 2), True
    while needed < len(suspects):
        rest = np.delete(suspects, slice(needed, needed + batch))
        try:
            dispensable = _conflicts(members, rest, solver)
        except Stopped as stop:
            if stop.status is Status.LIMIT:
                return suspects, False
            dispensable, minimal = False, minimal and batch > 1
        if dispensable:
            suspects, batch = rest, 2 * batch
        else:
            needed, batch = needed + (batch == 1), max(1, min(batch, len(suspects) - needed) // 2)
    return suspects, minimal
