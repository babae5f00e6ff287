"""Explains infeasibility: an irreducible infeasible subsystem, and the least feasibility relaxation."""

from contextlib import suppress
from itertools import accumulate

import numpy as np

from fmolp_cli.base.arrays import NO_INTS, Floats, Ints, Mask, Matrix, max_by
from fmolp_cli.base.errors import Position
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.engines.engine import Program
from fmolp_cli.model.blocks import Block, BlockKind, SourceType, sources_of
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.problem.variables import Kind
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Conflict
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.outcomes import Stopped
from fmolp_cli.solving.programs.solver import Solver

SECONDS = 10.0
_EQUALITY_COST = 1e3  # an equality is often an identity, such as a stock balance, which no one can move


class _Members:
    """Numbers every limit that the user set. Member -1 is the method's own machinery, which always holds."""

    def __init__(self, formulation: Formulation) -> None:
        self.model = model = formulation.model
        self.program = _with_wide_big_ms(formulation)
        columns, table = model.columns, model.problem.variables.table
        # Each kind of limit takes a stretch of numbers, in the order in which a conflict lists them.
        self._limits = {
            (SourceType.CONSTRAINT, ""): len(model.problem.constraints.rows),
            (SourceType.VARIABLE, ".max_spread"): len(table),
            (SourceType.OBJECTIVE, ""): len(model.objectives),
            (SourceType.VARIABLE, ".min"): len(table),
            (SourceType.VARIABLE, ".max"): len(table),
        }
        *starts, self.first_option = accumulate(self._limits.values(), initial=0)
        self._first = dict(zip(self._limits, starts, strict=True))
        self.options: list[str] = []
        self.of_row = np.concatenate([self._of_block(block) for block in formulation.row_blocks])
        is_definition = [
            np.full(len(sources), kind is BlockKind.DEFINITION) for kind, _, sources in formulation.row_blocks
        ]
        self.movable = (self.of_row >= 0) & ~np.concatenate(is_definition)
        variable = columns.variable
        lower, upper = columns.lower[: len(variable)], columns.upper[: len(variable)]
        binary = table["kind"][variable] == Kind.BINARY
        self.of_lower, self.of_upper = np.full((2, len(formulation.lower)), -1)
        stated = np.isfinite(lower) & ~(binary & (lower == 0))
        self.of_lower[: len(variable)] = np.where(
            stated, self._first[SourceType.VARIABLE, ".min"] + variable, -1
        )
        stated = np.isfinite(upper) & ~(binary & (upper == 1))
        self.of_upper[: len(variable)] = np.where(
            stated, self._first[SourceType.VARIABLE, ".max"] + variable, -1
        )

    def _of_block(self, block: Block) -> Ints:
        kind, label, sources = block
        members = np.full(len(sources), -1)
        if kind is BlockKind.OPTION:
            members[:] = self.first_option + len(self.options)
            self.options.append(label)
        if kind is BlockKind.DEFINITION and (sources["type"] == SourceType.VARIABLE).all():
            # The gap of a semicontinuous variable goes with the bound that is nearer to 0.
            is_above = self.model.problem.variables.table["min"][sources["number"]] > 0
            firsts = (self._first[SourceType.VARIABLE, ending] for ending in (".min", ".max"))
            return np.asarray(np.where(is_above, *firsts) + sources["number"])
        ending = {BlockKind.STATED: "", BlockKind.MAX_SPREAD: ".max_spread"}.get(kind)
        for (source_type, its_ending), first in self._first.items():
            if its_ending == ending:
                members = np.where(sources["type"] == source_type, first + sources["number"], members)
        return members

    def among(self, rows: Mask, lower: Mask, upper: Mask) -> Ints:
        members = np.unique(np.concatenate([self.of_row[rows], self.of_lower[lower], self.of_upper[upper]]))
        return members[members >= 0]

    def name(self, member: int) -> tuple[str, Position | None]:
        if member >= self.first_option:
            return self.options[member - self.first_option], None
        source_type, number, ending = self._declared(member)
        name, at = self.model.declaration(sources_of(source_type, number)[0])
        return name + ending, at

    def family(self, member: int) -> str:
        """Return how the member's family is written: `stock[...].min`, or its own name if it has none."""
        if member < self.first_option:
            source_type, number, ending = self._declared(member)
            problem = self.model.problem
            if source_type is not SourceType.OBJECTIVE:
                names = (
                    problem.variables if source_type is SourceType.VARIABLE else problem.constraints
                ).names
                if (family := names.families[names.family_of(number)]).members.domains:
                    return f"{family.name}[...]{ending}"
        return self.name(member)[0]

    def _declared(self, member: int) -> tuple[SourceType, int, str]:
        (source_type, ending), first = next(
            item for item in reversed(self._first.items()) if item[1] <= member
        )
        return source_type, member - first, ending

    def only(self, members: Ints) -> Program:
        """Return the program with no other limits."""
        program, holds = self.program, np.zeros(self.first_option + len(self.options) + 1, dtype=bool)
        holds[members] = holds[-1] = True
        rows = holds[self.of_row]
        lower = np.where(holds[self.of_lower], program.lower, -np.inf)
        upper = np.where(holds[self.of_upper], program.upper, np.inf)
        matrix = program.matrix.rows(rows)
        idle = (np.bincount(matrix.column, minlength=len(lower)) == 0) & (upper - lower >= 1)
        lower[idle] = upper[idle] = 0  # fixed, so that they never reach the solver
        return Program(
            program.cost,
            lower,
            upper,
            program.integer,
            matrix,
            program.row_lower[rows],
            program.row_upper[rows],
        )


def _with_wide_big_ms(formulation: Formulation) -> Program:
    """Return the program with big-Ms that do not keep a dropped limit in force, as tight ones would."""
    program, model = formulation.program(NOTHING), formulation.model
    if not (model.is_rewritten and model.is_integer):
        return program
    wide = Formulation(build_model(model.problem, wide=True), 0.0).program(NOTHING)
    defining = np.zeros(len(program.row_lower), dtype=bool)
    defining[len(model.rows.low) : len(wide.row_lower)] = True
    low, high = program.row_lower.copy(), program.row_upper.copy()
    low[defining], high[defining] = (ends[len(model.rows.low) :] for ends in (wide.row_lower, wide.row_upper))
    parts = [
        program.matrix.entries(~defining[program.matrix.row]),
        wide.matrix.entries(defining[wide.matrix.row]),
    ]
    return program._replace(matrix=Matrix.joined(parts), row_lower=low, row_upper=high)


def find_conflict(formulation: Formulation, solver: Solver, indivisible: Ints = NO_INTS) -> Conflict | None:
    """Return None if the formulation turns out to be feasible.

    `indivisible` may hold a row that no whole numbers meet, such as `6 a - 4 b = 15`: the whole conflict.
    """
    members, probe = _Members(formulation), solver.probing(SECONDS)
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


def _conflicts(members: _Members, among: Ints, solver: Solver) -> bool:
    try:
        solver.minimise(members.only(among))
    except Stopped as stop:
        if stop.status is not Status.INFEASIBLE:
            raise
        return True
    return False


def _least_stretch(members: _Members, solver: Solver, whole: bool = False) -> tuple[dict[int, float], Ints]:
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
    if duals is None or reduced_costs is None:
        return moved, np.zeros(0, dtype=np.intp)
    # Computed again, since a fixed column has no reduced cost from the solver.
    pull = program.matrix.transposed().times(duals, len(x))[: len(cost)]
    real = np.abs(pull) > NOISE * program.matrix.transposed().sizes(duals, len(x))[: len(cost)]
    return moved, members.among(duals != 0, real & (pull < 0), real & (pull > 0))


def _filtered(members: _Members, suspects: Ints, solver: Solver) -> tuple[Ints, bool]:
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
