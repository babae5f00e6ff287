"""An MPS file as a `LinearModel`."""

import math
import re
from collections.abc import Callable
from itertools import chain, compress

import numpy as np

from fmolp_cli.base.arrays import Floats, Mask, Matrix
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, quoted, suggestion
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.model_builder import NOT_LINEAR, FileRows, ModelBuilder, StatedObjective
from fmolp_cli.files.mps.lines import SECTIONS, UNSUPPORTED, MpsLines, fixed_fields
from fmolp_cli.files.mps.sections import MpsSections

_OUTLINE = "it needs the sections ROWS, COLUMNS and RHS, and a last line ENDATA"
_SENSE = re.compile(r"(max|min)(imi[sz]e|imum)?", re.IGNORECASE)
_PULP_SENSE = re.compile(r"\*\s*SENSE\s*:\s*(max|min)", re.IGNORECASE)
_GLPK_NOTE = re.compile(r"\* Format: +(Free|Fixed) MPS")


def read_mps(text: str, path: str, all_objectives: bool = False) -> LinearModel:
    """Read free MPS, or failing that fixed MPS. With `all_objectives`, each N row is an objective."""
    refusals: dict[int, InvalidInput] = {}
    for split in (str.split, fixed_fields):
        lines = MpsLines(text, path, split)
        try:
            return _MpsReader(lines, all_objectives).model()
        except InvalidInput as refusal:
            refusals.setdefault(lines.number, refusal)
    raise refusals[max(refusals)]  # the reading that got further is the one that was meant


def _by_rows(entries: Matrix, kept: Mask) -> Matrix:
    """Sort the kept rows' entries. No two share a place, so this takes half the memory of `collected`."""
    order = np.argsort(entries.row, kind="stable")
    order = order[kept[entries.row[order]]]
    return Matrix((np.cumsum(kept) - 1)[entries.row[order]], entries.column[order], entries.value[order])


class _MpsReader:
    def __init__(self, lines: MpsLines, all_objectives: bool) -> None:
        self.lines, self.all_objectives = lines, all_objectives
        self.builder = ModelBuilder(lines.path)
        self.sections = MpsSections(lines, self.builder)
        self.maximize: bool | None = None
        self.objective_name: tuple[str, Position] | None = None

    def model(self) -> LinearModel:
        self._read_sections()
        builder, sections = self.builder, self.sections
        by_glpk = any(map(_GLPK_NOTE.match, self.lines.comments))
        self._apply_default_bounds()
        entries, limited = builder.entries(), np.array(sections.kinds, dtype="U1") != "N"
        objectives = self._objectives(entries, by_glpk)
        number = np.cumsum(limited) - 1
        builder.indicators = [one._replace(row=int(number[one.row])) for one in builder.indicators]
        model = builder.model(self._rows(limited), _by_rows(entries, limited), objectives, self._sense())
        if by_glpk and not model.states_sense:
            finding = "GLPK leaves the sense out of an MPS file, so the objective is minimised"
            advice = "state it with `model.sense` in a problem file, or with the line `OBJSENSE MAX` or `MIN`"
            return model._replace(sense_warning=Diagnostic(f"{finding}: {advice}", Position(builder.path)))
        return model

    def _read_sections(self) -> None:
        lines, sections = self.lines, self.sections
        readers: dict[str, Callable[[], None]] = {
            **dict.fromkeys(("", "NAME"), self._read_nothing),
            "OBJSENSE": self._read_sense,
            "OBJNAME": self._read_objective_name,
            **dict.fromkeys(("ROWS", "LAZYCONS", "USERCUTS"), sections.read_rows),
            "COLUMNS": sections.read_columns,
            "RHS": sections.read_sides,
            "RANGES": sections.read_ranges,
            "BOUNDS": sections.read_bounds,
            "INDICATORS": sections.read_indicators,
        }
        while (section := lines.section) != "ENDATA":
            if section is None:
                raise invalid(f"the file breaks off or is not MPS: {_OUTLINE}", Position(lines.path))
            readers.get(section, self._refuse_section)()
        self._read_past_the_end()

    def _read_nothing(self) -> None:
        for fields in self.lines.records():
            finding = f"`{' '.join(fields)[:60]}` is in no section, so this is not MPS"
            raise self.lines.error(f"{finding}: {_OUTLINE}. A comment starts with `*`")

    def _read_sense(self) -> None:
        for fields in chain([self.lines.arguments], self.lines.records()):
            for word in fields:
                if not _SENSE.fullmatch(word) or self.maximize is not None:
                    raise self.lines.error(
                        f"`{word}` does not belong in OBJSENSE: write MAX or MIN, once", word
                    )
                self.maximize = word.upper().startswith("MAX")

    def _read_objective_name(self) -> None:
        for fields in filter(None, chain([self.lines.arguments], self.lines.records())):
            if self.objective_name:
                raise self.lines.error("OBJNAME names a second row: keep one")
            self.lines.arguments = fields  # so that the next keyword is a heading again
            self.objective_name = " ".join(fields), self.lines.at(fields[0])

    def _refuse_section(self) -> None:
        """An empty section of a kind that is not supported does no harm."""
        section, at = str(self.lines.section), self.lines.at()
        if section not in UNSUPPORTED:
            advice = suggestion(section, SECTIONS, "delete it, or correct its name")
            raise invalid(f"the section `{section}` is unknown: {advice}", at)
        for _ in self.lines.records():
            raise invalid(f"the section `{section}` holds {UNSUPPORTED[section]}: {NOT_LINEAR}", at)

    def _read_past_the_end(self) -> None:
        lines, late = self.lines, []
        for count, fields in enumerate(lines.records()):
            if not count:
                finding = f"the text after ENDATA is not read, from `{' '.join(fields)[:60]}` on"
                self.builder.warn(f"{finding}: delete it, or move ENDATA below it", lines.number)
        while lines.section is not None:
            if lines.section != "ENDATA":
                late.append((lines.section, lines.at()))
            if lines.section in UNSUPPORTED:
                self._refuse_section()
            else:
                for _ in lines.records():
                    pass
        for section, at in late:
            raise invalid(f"the section `{section}` stands after ENDATA: move it up, or delete it", at)

    def _sense(self) -> bool | None:
        """PuLP states the sense only in a comment."""
        noted = next(filter(None, map(_PULP_SENSE.match, self.lines.comments)), None)
        return noted[1].lower() == "max" if noted and self.maximize is None else self.maximize

    def _apply_default_bounds(self) -> None:
        builder = self.builder
        builder.binary |= builder.integer - builder.lower.keys() - builder.upper.keys()
        negative = [at for at, upper in builder.upper.items() if upper < 0 and at not in builder.lower]
        builder.lower |= dict.fromkeys(negative, -math.inf)
        finding = "the upper bound of {} is negative, so the lower is taken as -inf rather than 0"
        builder.warn_of_columns(negative, f"{finding}: state it with MI or LO")

    def _rows(self, limited: Mask) -> FileRows:
        """A range R makes an L row [b − |R|, b] and a G row [b, b + |R|]; its sign decides for an E row."""
        sections = self.sections
        kinds, side = np.array(sections.kinds, dtype="U1"), np.zeros(len(limited))
        side[list(sections.sides)] = list(sections.sides.values())
        lower, upper = np.where(kinds == "L", -math.inf, side), np.where(kinds == "G", math.inf, side)
        for row, width in sections.ranges.items():
            if kinds[row] == "L" or (kinds[row] == "E" and width < 0):
                lower[row] = float(side[row]) - abs(width)
            else:
                upper[row] = float(side[row]) + abs(width)
        lines = np.asarray(self.builder.row_lines)
        return FileRows(
            list(compress(sections.rows, limited)), lower[limited], upper[limited], lines[limited]
        )

    def _objectives(self, entries: Matrix, by_glpk: bool) -> list[StatedObjective]:
        """The right-hand side of an objective is minus its constant, except that GLPK writes it as it is."""
        sections, names = self.sections, list(self.sections.rows)
        free = [row for row, kind in enumerate(sections.kinds) if kind == "N"]
        chosen = self._objective_rows(free)
        self._warn_of_rows(
            sorted(set(free) - set(chosen)),
            "further N rows are not used ({}): name the file `.mop` to make each an objective",
        )
        self._warn_of_rows([row for row in chosen if row in sections.ranges], "the range of {} is not used")
        named = self.all_objectives or bool(sections.priorities)
        return [
            StatedObjective(
                names[row] if named else "objective",
                self._costs(entries, row),
                sections.sides.get(row, 0.0) * (1 if by_glpk else -1) + 0.0,
                self.builder.row_lines[row],
                sections.priorities.get(row),
            )
            for row in chosen
        ] or [StatedObjective("objective", np.zeros(len(self.builder.columns)), 0.0, 0)]

    def _objective_rows(self, free: list[int]) -> list[int]:
        if self.objective_name:
            name, at = self.objective_name
            if self.sections.rows.get(name) not in free:
                raise invalid(f"OBJNAME names `{name}`, which is no N row: declare or correct it", at)
        if self.sections.priorities:
            return list(self.sections.priorities)
        if self.all_objectives:
            return free
        return [self.sections.rows[self.objective_name[0]]] if self.objective_name else free[:1]

    def _costs(self, entries: Matrix, row: int) -> Floats:
        costs, own = np.zeros(len(self.builder.columns)), entries.entries(entries.row == row)
        costs[own.column] = own.value
        return costs

    def _warn_of_rows(self, rows: list[int], finding: str) -> None:
        if rows:
            names = list(self.sections.rows)
            listed = quoted(names[row] for row in rows)
            self.builder.warn(finding.replace("{}", listed), self.builder.row_lines[rows[0]])
