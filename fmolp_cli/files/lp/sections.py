"""The sections of an LP file."""

import math

from fmolp_cli.base.errors import suggestion
from fmolp_cli.files.linear_model import IndicatorRow
from fmolp_cli.files.lp.expressions import HEADINGS, LpExpressions, LpSum
from fmolp_cli.files.lp.tokens import END_OF_FILE, NUMBER, RELATIONS, LpTokens
from fmolp_cli.files.model_builder import NOT_LINEAR, ModelBuilder, StatedPriority

_ATTRIBUTES = dict(zip(("priority", "weight", "abstol", "reltol"), StatedPriority._fields, strict=True))
_TURNED = {"<=": ">=", ">=": "<=", "=": "="}
_UNSUPPORTED = {
    "SOS": "special ordered sets (SOS)",
    "General Constraints": "general constraints",
    "PWLObj": "piecewise linear functions",
}
_AMBIGUOUS = ("Generals", "Binaries")  # headings that PuLP writes just as it writes the names below them


class LpSections:
    """Reads each section in turn, into the builder and the lists here."""

    def __init__(self, tokens: LpTokens, builder: ModelBuilder) -> None:
        self.tokens, self.builder = tokens, builder
        self.parts = LpExpressions(tokens, builder)
        self.maximize: bool | None = None
        self.objectives: list[tuple[str, LpSum, int, StatedPriority | None]] = []  # with their lines
        self.row_names: list[str | None] = []
        self.row_lower: list[float] = []
        self.row_upper: list[float] = []
        self._labels: set[str] = set()
        self._indents_rows = False

    def read(self) -> None:
        tokens, builder = self.tokens, self.builder
        while (section := self._read_heading()) != "End":
            if section in ("Maximize", "Minimize"):
                self._read_objectives(section == "Maximize")
            elif section == "Subject To":
                self._read_rows()
            elif section == "Bounds":
                self._read_bounds()
            elif section in _UNSUPPORTED:
                self._refuse_unless_empty(section)
            else:
                listed = self._read_list()
                builder.binary |= listed if section == "Binaries" else set()
                builder.integer |= listed if section in ("Generals", "Semi-integer") else set()
                builder.semicontinuous |= listed if section.startswith("Semi") else set()
        if tokens.peek() != END_OF_FILE:
            raise tokens.error(f"`{tokens.peek().strip()[:60]}` stands after `End`: move it up, or delete it")

    def _read_heading(self) -> str:
        tokens = self.tokens
        if not (heading := self.parts.heading()):
            if tokens.peek() == END_OF_FILE:
                raise tokens.error("the file ends without a last line `End`: check that it is complete")
            if not tokens.at:
                raise tokens.unexpected("`Minimize` or `Maximize` first, as the CPLEX LP format does")
            self._refuse_unknown_section()
            raise tokens.unexpected("`+` or `-` between terms, and `Subject To` on a line above the rows")
        tokens.at += heading[1]
        return heading[0]

    def _in_section(self) -> bool:
        return self.tokens.peek() != END_OF_FILE and not self.parts.heading()

    def _refuse_unknown_section(self) -> None:
        """A new word that stands alone in column 1, and that no statement goes on from, is a heading."""
        tokens, word = self.tokens, self.tokens.peek()
        alone = word[:1].isalpha() and tokens.in_column_1() and tokens.starts_line(1)
        goes_on = word.endswith(":") or tokens.peek(1) in ("+", "-", *RELATIONS)
        if alone and not goes_on and word not in self.builder.columns:
            advice = suggestion(word, HEADINGS.values(), "delete it, or correct its name")
            raise tokens.error(f"the section `{word}` is unknown: {advice}")

    def _refuse_unless_empty(self, section: str) -> None:
        if self._in_section():
            self.tokens.at -= 1
            raise self.tokens.error(f"the section `{section}` holds {_UNSUPPORTED[section]}: {NOT_LINEAR}")

    def _read_objectives(self, maximize: bool) -> None:
        tokens, parts = self.tokens, self.parts
        if self.maximize is not None:
            tokens.at -= 1
            raise tokens.error("this is a second objective: list both under `Maximize multi-objectives`")
        self.maximize = maximize
        if not tokens.peek().lower().startswith("multi-objective"):
            line = tokens.line()
            parts.read_label()
            self.objectives.append(("objective", parts.read_expression(), line, None))
            return
        tokens.take()
        while self._in_section():
            line = tokens.line()
            if (name := self._read_new_label()) is None:
                raise tokens.unexpected("the objective's name and a colon")
            priority = self._read_priority()
            self.objectives.append((name, parts.read_expression(), line, priority))

    def _read_priority(self) -> StatedPriority:
        tokens, stated = self.tokens, {}
        while tokens.peek().lower() in _ATTRIBUTES and tokens.peek(1) == "=":
            attribute = _ATTRIBUTES[tokens.take().lower()]
            tokens.take()
            stated[attribute] = self.parts.read_number()
        return StatedPriority(**stated)

    def _read_new_label(self) -> str | None:
        label = self.parts.read_label()
        if label in self._labels:
            self.tokens.at -= 1
            raise self.tokens.error(f"more than one row is named `{label}`: give each its own name")
        if label is not None:
            self._labels.add(label)
        return label

    def _read_rows(self) -> None:
        tokens = self.tokens
        if tokens.peek(-2).lower() == "lazy" and NUMBER.fullmatch(tokens.peek()) and not tokens.starts_line():
            tokens.take()  # Gurobi's level of laziness
        self._indents_rows |= not tokens.in_column_1()
        while self._in_section():
            self._refuse_unknown_section()
            self.builder.row_lines.append(tokens.line())
            self.row_names.append(self._read_new_label())
            self._read_indicator()
            self._read_row()

    def _read_indicator(self) -> None:
        tokens = self.tokens
        if tokens.peek(1) != "=" or tokens.peek(3) not in ("->", "<->", "<", "<-"):
            return
        column = self.parts.read_column()
        tokens.take()
        if (value := self.parts.read_number()) not in (0, 1) or tokens.peek() != "->":
            raise tokens.error("only an indicator of the form `b = 1 -> ROW` or `b = 0 -> ROW` is supported")
        tokens.take()
        self.builder.indicators.append(IndicatorRow(len(self.row_lower), column, value == 1))

    def _read_row(self) -> None:
        tokens, parts, builder = self.tokens, self.parts, self.builder
        limits = self._read_left_limit()
        columns, coefficients, constant = parts.read_expression()
        if constant:
            raise tokens.error("this row has a constant among its terms: move it to the right-hand side")
        self._read_right_limit(limits)
        if not (tokens.starts_line() or tokens.peek().endswith(":")):
            raise tokens.unexpected("one number after the relation, and the next row on a new line")
        builder.entry_rows.extend([len(self.row_lower)] * len(columns))
        builder.entry_columns.extend(columns)
        builder.entry_values.extend(coefficients)
        self.row_lower.append(limits.get(">=", limits.get("=", -math.inf)))
        self.row_upper.append(limits.get("<=", limits.get("=", math.inf)))

    def _read_left_limit(self) -> dict[str, float]:
        """Return the limit by its relation, as if it stood on the right."""
        if not self.parts.starts_with_limit():
            return {}
        value = self.parts.read_number()
        return {_TURNED[self.parts.read_relation()]: value}

    def _read_right_limit(self, limits: dict[str, float]) -> None:
        tokens = self.tokens
        if limits and tokens.peek() not in RELATIONS:
            return
        if limits and {*limits, RELATIONS[tokens.peek()]} != {"<=", ">="}:
            raise tokens.error("the two relations must point the same way, as in `1 <= x <= 5`")
        relation = self.parts.read_relation()
        limits[relation] = self.parts.read_number()

    def _read_bounds(self) -> None:
        tokens = self.tokens
        while self._in_section():
            self._refuse_unknown_section()
            line, limits = tokens.line(), self._read_left_limit()
            column = self.parts.read_column()
            if not limits and tokens.peek().lower() == "free":
                tokens.take()
                limits = {">=": -math.inf, "<=": math.inf}
            elif limits or tokens.peek() in RELATIONS:
                self._read_right_limit(limits)
            else:
                raise tokens.unexpected("a bound on one variable, such as `x <= 5` or `x free`")
            fixed = limits.get("=")
            self.builder.bound(column, line, limits.get(">=", fixed), limits.get("<=", fixed))

    def _read_list(self) -> set[int]:
        tokens, listed = self.tokens, set[int]()
        while self._in_section() or self._is_listed_keyword(listed):
            if not tokens.in_column_1(-1 if listed else 1) and self._indents_rows:
                self._refuse_unknown_section()
            listed.add(self.parts.read_column())
        return listed

    def _is_listed_keyword(self, listed: set[int]) -> bool:
        """A declared variable wins over a keyword, unless the file sets its headings apart by indentation."""
        tokens, word = self.tokens, self.tokens.peek()
        column = self.builder.columns.get(word)
        if column is None or column in listed or tokens.peek(1) == END_OF_FILE:
            return False
        if not tokens.in_column_1():
            return True
        neighbours = [-1] if listed else []
        neighbours += [] if self.parts.heading(1) else [1]
        is_variable = all(map(tokens.in_column_1, neighbours)) if neighbours else not self._indents_rows
        if is_variable and word in _AMBIGUOUS:
            finding = f"`{word}` is read as the variable of that name, and not as a heading"
            self.builder.warn(f"{finding}: rename the variable", tokens.line())
        return is_variable
