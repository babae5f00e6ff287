"""The parts of an LP file's statements: headings, labels, numbers and sums of terms."""

import math
from typing import NamedTuple

from fmolp_cli.files.lp.tokens import END_OF_FILE, NUMBER, RELATIONS, LpTokens
from fmolp_cli.files.model_builder import NOT_LINEAR, ModelBuilder

_SPELLINGS = {
    "Maximize": "max, maximize, maximise, maximum",
    "Minimize": "min, minimize, minimise, minimum",
    "Subject To": "subject to, such that, st, s.t., st., s.t, lazy constraints, user cuts",
    "Bounds": "bounds, bound",
    "Generals": "gen, general, generals, int, integer, integers",
    "Binaries": "bin, binary, binaries",
    "Semi-continuous": "semi, semis, semi-continuous",
    "Semi-integer": "semi-integer, semi-integers",
    "SOS": "sos",
    "General Constraints": "general constraints, general constraint, gencons",
    "PWLObj": "pwlobj, pwl",
    "End": "end",
}
HEADINGS = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split(", ")}
_FIRST_WORDS = {spelling.split()[0] for spelling in HEADINGS}
_SIGNS = {"+": 1.0, "-": -1.0}
_OPERATORS = {*_SIGNS, *RELATIONS, "->", "<->", "*", "^", "[", "]", ";", END_OF_FILE}
_INFINITE = ("inf", "infinity")


class LpSum(NamedTuple):
    columns: list[int]
    coefficients: list[float]
    constant: float


class LpExpressions:
    """Each `read_` method moves the tokens past what it returns."""

    def __init__(self, tokens: LpTokens, builder: ModelBuilder) -> None:
        self.tokens, self.builder = tokens, builder

    def heading(self, ahead: int = 0) -> tuple[str, int] | None:
        """Return the section that would start at a token, and the number of words in its heading.

        A keyword is a name inside a line, and where a relation or `free` follows it as if it were one.
        """
        tokens = self.tokens
        first = tokens.peek(ahead).lower()
        if first not in _FIRST_WORDS or not tokens.starts_line(ahead):
            return None
        if not tokens.starts_line(ahead + 1):
            second = tokens.peek(ahead + 1).lower()
            if f"{first} {second}" in HEADINGS:
                return HEADINGS[f"{first} {second}"], 2
            declared = tokens.peek(ahead) in self.builder.columns
            if second in RELATIONS or (declared and (second == "free" or second in _SIGNS)):
                return None
        return (HEADINGS[first], 1) if first in HEADINGS else None

    def is_name(self, ahead: int = 0) -> bool:
        word = self.tokens.peek(ahead)
        if word in self.builder.columns:
            return True
        if word in _OPERATORS or word.endswith(":") or NUMBER.fullmatch(word):
            return False
        return self.tokens.spaced or word[0] not in "0123456789"

    def read_column(self) -> int:
        tokens, builder = self.tokens, self.builder
        if not self.is_name():
            raise tokens.unexpected("a variable")
        line, name = tokens.line(), tokens.take()
        return builder.columns[name] if name in builder.columns else builder.add_column(name, line)

    def read_label(self) -> str | None:
        word = self.tokens.peek()
        return self.tokens.take()[:-1].strip() if len(word) > 1 and word.endswith(":") else None

    def read_relation(self) -> str:
        if self.tokens.peek() not in RELATIONS:
            raise self.tokens.unexpected("`+`, `-`, or a relation such as `<=`")
        return RELATIONS[self.tokens.take()]

    def starts_with_limit(self) -> bool:
        """Tell whether a number and a relation come next, as in `2 <= x + y <= 5`."""
        tokens = self.tokens
        signed = int(tokens.peek() in _SIGNS)
        word = tokens.peek(signed)
        if tokens.peek(signed + 1) not in RELATIONS:
            return False
        if word.lower() in _INFINITE:
            return word not in self.builder.columns or not self._is_number(signed + 2)
        return bool(NUMBER.fullmatch(word))

    def _is_number(self, ahead: int) -> bool:
        word = self.tokens.peek(ahead)
        return word in _SIGNS or bool(NUMBER.fullmatch(word))

    def read_number(self) -> float:
        tokens, sign = self.tokens, 1.0
        while tokens.peek() in _SIGNS:
            sign *= _SIGNS[tokens.take()]
        if not (NUMBER.fullmatch(tokens.peek()) or tokens.peek().lower() in _INFINITE):
            raise tokens.unexpected("a number, and keep all variables on the left")
        return sign * float(tokens.take())

    def read_expression(self) -> LpSum:
        """Read terms for as long as signs join them. There may be none."""
        tokens, words, known = self.tokens, self.tokens.words, self.builder.columns
        columns: list[int] = []
        coefficients: list[float] = []
        constant = 0.0
        more = self._starts_expression()
        while more:
            factor = 1.0
            while words[tokens.at] in _SIGNS:
                factor *= _SIGNS[tokens.take()]
            has_variable = True
            if words[tokens.at] not in known and NUMBER.fullmatch(words[tokens.at]):
                factor *= self._read_coefficient()
                has_variable = self._variable_follows()
            if has_variable:
                columns.append(self._read_variable())
                coefficients.append(factor)
            else:
                constant += factor
            more = words[tokens.at] in _SIGNS
        return LpSum(columns, coefficients, constant)

    def _starts_expression(self) -> bool:
        word = self.tokens.peek()
        return not (word in RELATIONS or word == END_OF_FILE or word.endswith(":") or self.heading())

    def _read_coefficient(self) -> float:
        if math.isinf(value := float(self.tokens.peek())):
            raise self.tokens.error(f"`{self.tokens.peek()}` is not finite: use larger units")
        self.tokens.at += 1
        return value

    def _variable_follows(self) -> bool:
        word = self.tokens.peek()
        if word == "*":
            self.tokens.at += 1
            return True
        if NUMBER.fullmatch(word):
            advice = "write a sign between them, or give the variable a name that is not a number"
            raise self.tokens.error(f"`{word}` follows another number: {advice}")
        return word == "[" or (self.is_name() and not self.heading())

    def _read_variable(self) -> int:
        tokens = self.tokens
        if tokens.peek() == "[" or tokens.peek(1) in ("*", "^"):
            raise tokens.error(f"this term is quadratic, and {NOT_LINEAR}: remove the products")
        if (column := self.builder.columns.get(tokens.peek())) is None:
            return self.read_column()
        tokens.at += 1
        return column
