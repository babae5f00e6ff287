"""Numbers the limits that a conflict can name, and builds programs from some of them."""

from itertools import accumulate

import numpy as np

from fmolp_cli.base.arrays import Ints, Mask, Matrix
from fmolp_cli.base.errors import Position
from fmolp_cli.engines.engine import Program
from fmolp_cli.model.blocks import Block, BlockKind, SourceType, sources_of
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.variables import Kind
from fmolp_cli.solving.expression import NOTHING
from fmolp_cli.solving.formulation import Formulation


class ConflictMembers:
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
