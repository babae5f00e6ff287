"""The sections of an MPS file that hold its rows, columns and numbers."""

import math
from collections.abc import Iterator

from fmolp_cli.base.errors import InvalidInput, suggestion
from fmolp_cli.files.linear_model import IndicatorRow
from fmolp_cli.files.model_builder import ModelBuilder, StatedPriority
from fmolp_cli.files.mps.lines import MpsLines

_NAME_FIELD = " " * 12  # a line that starts so leaves the first name blank, to repeat the one above
_BOUNDS_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI")
_BOUNDS = (*_BOUNDS_WITH_VALUE, "FR", "MI", "PL", "BV", "SC", "SI")


class MpsSections:
    """Each public method reads the records of one section. Rows of kind N are numbered with the others."""

    def __init__(self, lines: MpsLines, builder: ModelBuilder) -> None:
        self.lines, self.builder = lines, builder
        self.rows: dict[str, int] = {}
        self.kinds: list[str] = []
        self.priorities: dict[int, StatedPriority] = {}
        self.sides: dict[int, float] = {}
        self.ranges: dict[int, float] = {}
        self._sets: dict[str, list[str]] = {"RHS": [], "RANGES": [], "BOUNDS": []}  # by first appearance
        self._set_above = ""
        lines.names = [self.rows, builder.columns]

    def read_rows(self) -> None:
        lines = self.lines
        for kind, *rest in lines.records():
            if kind.upper() not in ("N", "L", "G", "E"):
                raise lines.error(f"`{kind}` is no kind of row: write N, L, G or E, and then its name", kind)
            if len(rest) == 5 and kind.upper() == "N":
                self.priorities[len(self.rows)] = StatedPriority(*map(lines.value, rest[1:]))
            elif len(rest) != 1:
                raise self._malformed("a kind of row and one name")
            if rest[0] in self.rows:
                raise lines.error(f"more than one row is named `{rest[0]}`: give each its own name", rest[0])
            self.rows[rest[0]] = len(self.rows)
            self.kinds.append(kind.upper())
            self.builder.row_lines.append(lines.number)

    def read_columns(self) -> None:
        """Read the matrix. Nearly all of a large file passes through this loop, so it calls little."""
        lines, builder, rows = self.lines, self.builder, self.rows
        add_row, add_column = builder.entry_rows.append, builder.entry_columns.append
        add_value = builder.entry_values.append
        last_column = [-1] * len(rows)  # that had an entry in each row
        name, column, integer = "", -1, False
        for fields in lines.records():
            count = len(fields)
            if count != 3 and count != 5:
                fields = self._with_column_name(fields, name)
                count = len(fields)
            if fields[1] == "'MARKER'":
                integer = self._starts_integers(fields)
                continue
            if fields[0] != name:
                name = fields[0]
                column = self._new_column(name)
                if integer:
                    builder.integer.add(column)
            for at in (1,) if count == 3 else (1, 3):
                try:
                    row, value = rows[fields[at]], float(fields[at + 1])
                except (KeyError, ValueError):
                    row, value = self._row(fields[at]), lines.value(fields[at + 1])
                if last_column[row] == column or value - value != 0:  # the latter unless it is finite
                    raise self._wrong_entry(name, fields[at], fields[at + 1])
                last_column[row] = column
                add_row(row)
                add_column(column)
                add_value(value)

    def _with_column_name(self, fields: list[str], above: str) -> list[str]:
        if fields[0] == "'MARKER'":
            return ["", *fields]
        if len(fields) in (2, 4) and above and self.lines.text.expandtabs().startswith(_NAME_FIELD):
            return [above, *fields]
        raise self._malformed("a column, and then one or two rows with a number each")

    def _starts_integers(self, fields: list[str]) -> bool:
        if fields[2:] not in (["'INTORG'"], ["'INTEND'"]):
            marker = " ".join(fields[2:])
            raise self.lines.error(f"the marker `{marker}` is not supported: only 'INTORG' and 'INTEND' are")
        return fields[2] == "'INTORG'"

    def _new_column(self, name: str) -> int:
        if name in self.builder.columns:
            advice = "keep each column's lines together, and give no two the same name"
            raise self.lines.error(f"the column `{name}` comes a second time: {advice}", name)
        return self.builder.add_column(name, self.lines.number)

    def _wrong_entry(self, column: str, row: str, value: str) -> InvalidInput:
        if math.isinf(self.lines.value(value)):
            return self.lines.error(f"`{value}` is not finite: write a coefficient such as `-2.5`", value)
        return self.lines.error(f"`{column}` has a second entry in the row `{row}`: keep one of them", row)

    def read_sides(self) -> None:
        self._read_row_values("RHS", self.sides)

    def read_ranges(self) -> None:
        self._read_row_values("RANGES", self.ranges)

    def _read_row_values(self, section: str, values: dict[int, float]) -> None:
        for fields in self._records_of_sets():
            if not 2 <= len(fields) <= 5:
                raise self._malformed("the name of a set, and then one or two rows with a number each")
            set_name = fields.pop(0) if len(fields) % 2 else None
            pairs = zip(fields[::2], fields[1::2], strict=True)
            entries = [(name, self._row(name), self.lines.value(value)) for name, value in pairs]
            for name, row, value in entries if self._counts(section, set_name) else ():
                if row in values:
                    raise self.lines.error(f"the row `{name}` is in {section} twice: keep one entry", name)
                values[row] = value

    def read_bounds(self) -> None:
        lines = self.lines
        for written, *fields in self._records_of_sets():
            if (kind := written.upper()) not in _BOUNDS:
                advice = f"write one of {', '.join(_BOUNDS)}"
                raise lines.error(f"`{written}` is no kind of bound: {advice}", written)
            set_name = fields.pop(0) if self._names_its_set(kind, fields) else None
            if not (len(fields) == 2 or (len(fields) == 1 and kind not in _BOUNDS_WITH_VALUE)):
                raise self._malformed("a kind of bound, the name of a set, a column and a number")
            if kind in _BOUNDS_WITH_VALUE and fields[1] in self.builder.columns and set_name is None:
                lines.value(fields[1])  # says that the number is missing, rather than the column
            column = self._column(fields[0])
            value = lines.value(fields[1]) if len(fields) == 2 else 0.0
            if self._counts("BOUNDS", set_name):
                self._bound(kind, column, value)

    def _names_its_set(self, kind: str, fields: list[str]) -> bool:
        """Two fields are a set and a column, or else a column and a number."""
        columns = self.builder.columns
        if len(fields) != 2:
            return len(fields) > 2
        return kind not in _BOUNDS_WITH_VALUE and (fields[1] in columns or fields[0] not in columns)

    def _bound(self, kind: str, column: int, value: float) -> None:
        builder, line = self.builder, self.lines.number
        if kind in ("UP", "UI"):
            builder.bound(column, line, upper=value)
        elif kind in ("LO", "LI"):
            builder.bound(column, line, lower=value)
        elif kind == "FX":
            builder.bound(column, line, value, value)
        elif kind == "FR":
            builder.bound(column, line, -math.inf, math.inf)
        elif kind == "MI":
            builder.bound(column, line, lower=-math.inf)
        elif kind == "PL":
            builder.bound(column, line, upper=math.inf)
        elif kind == "BV":
            builder.bound(column, line)
            builder.binary.add(column)
        else:
            builder.bound(column, line, upper=value or math.inf)
            builder.semicontinuous.add(column)
        if kind in ("LI", "UI", "SI"):
            builder.integer.add(column)

    def read_indicators(self) -> None:
        switched = {indicator.row for indicator in self.builder.indicators}
        for fields in self.lines.records():
            if len(fields) != 4 or fields[0].upper() != "IF" or self.lines.value(fields[3]) not in (0, 1):
                raise self._malformed("`IF`, a row, a binary column, and 0 or 1")
            row = self._row(fields[1])
            if self.kinds[row] == "N" or row in switched:
                advice = "give an indicator only to an L, G or E row, and only one"
                raise self.lines.error(f"`{fields[1]}` cannot have this indicator: {advice}", fields[1])
            switched.add(row)
            indicator = IndicatorRow(row, self._column(fields[2]), self.lines.value(fields[3]) == 1)
            self.builder.indicators.append(indicator)

    def _records_of_sets(self) -> Iterator[list[str]]:
        self._set_above = ""
        return self.lines.records()

    def _counts(self, section: str, set_name: str | None) -> bool:
        """Tell whether a line is of its section's first set. A blank name is the one above."""
        name = self._set_above = set_name or self._set_above
        known = self._sets[section]
        if name not in known:
            known.append(name)
            if len(known) > 1:
                first = f"`{known[0]}`" if known[0] else "which has no name"
                finding = f"the set `{name}` of {section} is not used: only the first counts, {first}"
                self.builder.warn(f"{finding}. Give them one name to use both", self.lines.number)
        return name == known[0]

    def _row(self, name: str) -> int:
        if name not in self.rows:
            advice = suggestion(name, self.rows, "declare or correct it")
            raise self.lines.error(f"the row `{name}` is not in ROWS: {advice}", name)
        return self.rows[name]

    def _column(self, name: str) -> int:
        if name not in self.builder.columns:
            advice = suggestion(name, self.builder.columns, "declare or correct it")
            raise self.lines.error(f"the column `{name}` is not in COLUMNS: {advice}", name)
        return self.builder.columns[name]

    def _malformed(self, form: str) -> InvalidInput:
        line = " ".join(self.lines.text.split())[:60]
        advice = f"write {form}. Only fixed MPS has spaces in names"
        return self.lines.error(f"`{line}` is not a line of {self.lines.section}: {advice}")
