"""A recursive-descent parser. Sums and products are flat, so only brackets nest."""

import math
from collections.abc import Callable, Container
from typing import TypeVar

from fmolp_cli.base import limits
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.language.syntax import (
    Addition,
    Clauses,
    Expression,
    FuzzyNumber,
    Logic,
    Loop,
    Member,
    Number,
    Product,
    Reference,
    Relation,
    Sum,
)
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tokens import RESERVED, Token, tokenise

Part = TypeVar("Part")

_SIGNS = frozenset(["<=", ">=", "=", "<", ">", "!="])
_JUXTAPOSED = frozenset(["name", "(", "sum", "tri", "trap", "lr"])
_SIZES = {"tri": (3,), "trap": (4,), "lr": (3, 4), "": (3, 4)}
_FUNCTIONS = frozenset(["abs", "min", "max", "sqrt", "exp", "log", "round"])
_ADVICE = {
    "number": "an operator is missing before it, and a number has no spaces inside",
    ",": "write one relation at a time, and numbers with a decimal point and no thousands separator",
    "[": "a fuzzy number stands in round brackets, and a subscript right after a name",
    "^": "a linear model has no powers",
    "%": "a percentage is the whole value of a `tolerance` or `max_spread`; here, write a fraction",
    "for": "a loop stands inside `sum(...)`, or under the key `for`",
    ".": "a number is written as `1.5`, and a name with other characters stands in backticks",
}


def parse_expression(text: SourceText, declared: Container[str]) -> Expression:
    parser = _Parser(text, declared)
    return parser.whole(parser.condition)


def parse_loops(text: SourceText, declared: Container[str]) -> Clauses:
    parser = _Parser(text, declared)
    parser.took("for")
    return parser.whole(parser.clauses)


class _Parser:
    def __init__(self, text: SourceText, declared: Container[str]) -> None:
        self.text, self.declared = text, declared
        self.rest = tokenise(text, declared)
        self.next = next(self.rest)
        self.depth = 0

    def take(self) -> Token:
        token, self.next = self.next, next(self.rest, self.next)
        return token

    def took(self, kind: str) -> bool:
        return self.next.kind == kind and bool(self.take())

    def expect(self, kind: str, wanted: str = "") -> Token:
        if self.next.kind != kind:
            raise self.unexpected(f"write {wanted or f'`{kind}`'} here")
        return self.take()

    def unexpected(self, advice: str) -> InvalidInput:
        kind, word, at = self.next
        if kind in RESERVED:
            advice += f"; as a name, `{word}` is reserved and needs backticks"
        found = "the expression ends too soon" if kind == "end" else f"`{word}` is not expected"
        return self.text.wrong(f"{found}: {_ADVICE.get(kind, advice)}", at)

    def whole(self, part: Callable[[], Part]) -> Part:
        try:
            parsed = part()
        except RecursionError:
            raise self.text.wrong("this is nested too deeply to read: take out some brackets") from None
        self.expect("end", "an operator, or nothing more,")
        return parsed

    def separated(self, part: Callable[[], Part], separator: str) -> tuple[Part, ...]:
        parts = [part()]
        while self.took(separator):
            parts.append(part())
        return tuple(parts)

    def condition(self) -> Expression:
        self.depth += 1
        if self.depth > 3 and self.depth > limits.NESTING.value:
            limits.NESTING.check(self.depth, self.text.position_of(self.next.at))
        parts = self.separated(self.conjunction, "or")
        self.depth -= 1
        return parts[0] if len(parts) == 1 else Logic(parts[0].at, "or", parts)

    def conjunction(self) -> Expression:
        parts = self.separated(self.relation, "and")
        return parts[0] if len(parts) == 1 else Logic(parts[0].at, "and", parts)

    def relation(self) -> Expression:
        at, negated = self.next.at, False
        while self.took("not"):
            negated = not negated
        sides, signs = [self.addition()], []
        while self.next.kind in _SIGNS:
            sign = self.take()
            signs.append((sign.at, sign.kind))
            sides.append(self.addition())
        relation = Relation(at, tuple(sides), tuple(signs)) if signs else sides[0]
        return Logic(at, "not", (relation,)) if negated else relation

    def sign(self) -> int:
        sign = 1
        while self.next.kind in ("+", "-"):
            sign = -sign if self.take().kind == "-" else sign
        return sign

    def addition(self) -> Expression:
        at = self.next.at
        terms = [(self.sign(), self.product())]
        while self.next.kind in ("+", "-"):
            terms.append((self.sign(), self.product()))
        if len(terms) > 1:
            return Addition(at, tuple(terms))
        return _signed(at, *terms[0])

    def product(self) -> Expression:
        factors = [(False, self.atom())]
        while self.next.kind in _JUXTAPOSED or self.next.kind in ("*", "/"):
            divides = self.next.kind not in _JUXTAPOSED and self.take().kind == "/"
            factors.append((divides, _signed(self.next.at, self.sign(), self.atom())))
        return factors[0][1] if len(factors) == 1 else Product(factors[0][1].at, tuple(factors))

    def atom(self) -> Expression:
        if self.next.kind not in _JUXTAPOSED and self.next.kind not in ("number", "inf", "member"):
            raise self.unexpected("write a number or a name here")
        kind, word, at = self.take()
        if kind in ("number", "inf"):
            return Number(at, float(word) if kind == "number" else math.inf)
        if kind == "member":
            return Member(at, word)
        if kind == "name":
            if word in _FUNCTIONS and self.next.kind == "(" and word not in self.declared:
                advice = "work a number out yourself, and bound a variable by constraints"
                raise self.text.wrong(f"a linear expression has no function `{word}`: {advice}", at)
            return Reference(at, word, self.listed("]") if self.took("[") else ())
        if kind != "(":
            self.expect("(", f"`(`, since `{word}` is a reserved word,")
        if kind == "sum":
            body = self.condition()
            self.expect("for", "a loop such as `for i in items`")
            clauses = self.clauses()
            self.expect(")")
            return Sum(at, body, clauses)
        form, parts = kind.strip("("), self.listed(")")
        if not form and len(parts) == 1:
            return parts[0]
        if len(parts) not in _SIZES[form]:
            sizes = " or ".join(map(str, _SIZES[form]))
            raise self.text.wrong(f"this fuzzy number has {len(parts)} entries: give it {sizes}", at)
        return FuzzyNumber(at, form, parts)

    def listed(self, closing: str) -> tuple[Expression, ...]:
        parts = self.separated(self.condition, ",")
        self.expect(closing)
        return parts

    def name(self) -> Reference:
        token = self.expect("name", "a name")
        return Reference(token.at, token.word)

    def loop(self) -> Loop:
        bracketed = self.took("(")
        names = self.separated(self.name, ",")
        if bracketed:
            self.expect(")")
        self.expect("in")
        if self.next.kind in ("number", "[", "("):
            raise self.text.wrong("a loop runs over a name: declare these members under `sets`", self.next.at)
        return Loop(names, self.name())

    def clauses(self) -> Clauses:
        clauses: list[Loop | Expression] = [self.loop()]
        while self.next.kind in ("for", ",", "if"):
            clauses.append(self.condition() if self.take().kind == "if" else self.loop())
        return tuple(clauses)


def _signed(at: int, sign: int, term: Expression) -> Expression:
    if sign > 0:
        return term
    return Number(at, -term.value) if isinstance(term, Number) else Addition(at, ((-1, term),))
