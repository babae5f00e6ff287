"""A recursive-descent parser. Sums and products are flat, so only brackets nest.

Only a few words are reserved. A declared name hides a function, or `else`, of the same spelling.
"""

import math
from collections.abc import Callable, Container
from typing import TypeVar

from fmolp_cli.base import limits
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.language import syntax
from fmolp_cli.language.functions import FUNCTIONS, SET_FUNCTIONS
from fmolp_cli.language.syntax import Clauses, Expression, Number, Reference
from fmolp_cli.language.text import SourceText
from fmolp_cli.language.tokens import RESERVED, Token, tokenise

Part = TypeVar("Part")

_SIGNS = frozenset(["<=", ">=", "=", "<", ">", "!="])
_JUXTAPOSED = frozenset(["name", "(", "sum", "tri", "trap", "lr"])
_SIZES = {"tri": (3,), "trap": (4,), "lr": (3, 4), "interval": (2,), "": (3, 4)}
_AFTER_IN = (
    "after `in`, write a set, a table or a range such as `1..12`; a filter also takes a list, `[a, b]`"
)
_ADVICE = {
    "number": "an operator is missing before it, and a number has no spaces inside",
    ",": "write one relation at a time, and numbers with a decimal point and no thousands separator",
    "[": "a fuzzy number stands in round brackets, and a subscript right after a name",
    "%": "a percentage is a number such as `5%`, and a remainder is `mod(a, b)`",
    "for": "a loop stands inside `sum(...)`, `max(...)` or `min(...)`, or under the key `for`",
    ".": "a number is written as `1.5`, and a name with other characters stands in backticks",
    "..": "a range stands after `in`, as in `for t in 1..12`",
    "|": "an absolute value is `abs(...)`",
}


def parse_expression(text: SourceText, declared: Container[str]) -> Expression:
    parser = _Parser(text, declared)
    return parser.whole(parser.expression)


def parse_loops(text: SourceText, declared: Container[str]) -> Clauses:
    parser = _Parser(text, declared)
    parser.took("for")
    return parser.whole(parser.clauses)


class _Parser:
    def __init__(self, text: SourceText, declared: Container[str]) -> None:
        self.text, self.declared = text, declared
        self.rest = tokenise(text, declared)[::-1]
        self.next = self.rest.pop()
        self.depth, self.deepest = 0, 3
        self.in_filter = False  # there `if` starts the next filter, not a conditional
        self.awaits_else = False

    def take(self) -> Token:
        token = self.next
        self.next = self.rest.pop() if self.rest else token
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
        if word == "where" and word not in self.declared:
            advice = "a filter starts with `if`"
        found = "the expression ends too soon" if kind == "end" else f"`{word}` is not expected"
        return self.text.wrong(f"{found}: {_ADVICE.get(kind, advice)}", at)

    def whole(self, part: Callable[[], Part]) -> Part:
        parsed = part()
        self.expect("end", "an operator, or nothing more,")
        return parsed

    def separated(self, part: Callable[[], Part], separator: str) -> tuple[Part, ...]:
        parts = [part()]
        while self.took(separator):
            parts.append(part())
        return tuple(parts)

    def nested(self, part: Callable[[], Part], *, in_filter: bool = False, awaits_else: bool = False) -> Part:
        self.depth += 1
        if self.depth > self.deepest:
            self.deepest = limits.NESTING.value
            if self.depth > self.deepest:
                limits.NESTING.check(self.depth, self.text.position_of(self.next.at))
        outside = self.in_filter, self.awaits_else
        self.in_filter, self.awaits_else = in_filter, awaits_else
        parsed = part()
        self.in_filter, self.awaits_else = outside
        self.depth -= 1
        return parsed

    def expression(self) -> Expression:
        if self.next.kind == "number" and self.rest[-1].kind in (",", "]", ")"):
            return self.atom()  # the many subscripts of a long written-out sum take this short way
        return self.nested(self.disjunction)

    def disjunction(self) -> Expression:
        parts = self.separated(self.conjunction, "or")
        return parts[0] if len(parts) == 1 else syntax.Logic(parts[0].at, "or", parts)

    def conjunction(self) -> Expression:
        parts = self.separated(self.relation, "and")
        return parts[0] if len(parts) == 1 else syntax.Logic(parts[0].at, "and", parts)

    def relation(self) -> Expression:
        at, negated = self.next.at, False
        while self.took("not"):
            negated = not negated
        sides, signs = [self.conditional()], []
        while self.next.kind in _SIGNS:
            sign = self.take()
            signs.append((sign.at, sign.kind))
            sides.append(self.conditional())
        relation = syntax.Relation(at, tuple(sides), tuple(signs)) if signs else sides[0]
        if not signs and self.next.kind in ("in", "not"):
            negated ^= self.took("not")
            self.expect("in")
            items = relation.parts if isinstance(relation, syntax.FuzzyNumber) else (relation,)
            relation = syntax.Containment(at, items, self.list() if self.next.kind == "[" else self.source())
        return syntax.Logic(at, "not", (relation,)) if negated else relation

    def conditional(self) -> Expression:
        then = self.addition()
        if self.in_filter or not self.took("if"):
            return then
        condition = self.nested(self.disjunction, in_filter=True, awaits_else=True)
        if not self.at_else():
            advice = "add `else 0`, or filter with `if` after the loops under `for` or in `sum(...)`"
            raise self.text.wrong(f"this `if` has no `else`: {advice}", self.next.at)
        self.take()
        return syntax.Conditional(then.at, then, condition, self.nested(self.conditional))

    def at_else(self) -> bool:
        return self.next[:2] == ("name", "else") and "else" not in self.declared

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
            return syntax.Addition(at, tuple(terms))
        return _signed(at, *terms[0])

    def product(self) -> Expression:
        factors = [(False, self.power())]
        while self.next.kind in _JUXTAPOSED or self.next.kind in ("*", "/"):
            if self.awaits_else and self.at_else():
                break
            divides = self.next.kind not in _JUXTAPOSED and self.take().kind == "/"
            factors.append((divides, self.signed_power()))
        return factors[0][1] if len(factors) == 1 else syntax.Product(factors[0][1].at, tuple(factors))

    def signed_power(self) -> Expression:
        return _signed(self.next.at, self.sign(), self.power())

    def power(self) -> Expression:
        base = self.atom()
        if self.next.kind != "^":
            return base
        self.take()
        exponent = self.nested(self.signed_power, in_filter=self.in_filter, awaits_else=self.awaits_else)
        return syntax.Call(base.at, "^", (base, exponent))

    def atom(self) -> Expression:
        if self.next.kind not in _JUXTAPOSED and self.next.kind not in ("number", "inf", "member"):
            raise self.unexpected("write a number or a name here")
        kind, word, at = self.take()
        if kind == "number":
            return Number(at, float(word) / 100 if self.took_percent(at + len(word)) else float(word))
        if kind == "name" and (self.next.kind != "(" or not self.is_function(word)):
            return Reference(at, word, self.listed(self.expression, "]") if self.took("[") else ())
        if kind in ("inf", "member"):
            return Number(at, math.inf) if kind == "inf" else syntax.Member(at, word)
        if kind != "(":
            self.expect("(", f"`(`, since `{word}` is a reserved word,")
        if kind == "sum":
            return self.sum(at)
        form = word.strip("(")
        if form not in _SIZES:
            return syntax.Call(at, word, self.listed(self.argument, ")"))
        parts = self.listed(self.expression, ")")
        if not form and len(parts) == 1:
            return parts[0]
        if len(parts) not in _SIZES[form] and (form or self.next.kind not in ("in", "not")):
            sizes = " or ".join(map(str, _SIZES[form]))
            raise self.text.wrong(f"this fuzzy number has {len(parts)} entries: give it {sizes}", at)
        return syntax.FuzzyNumber(at, form, parts)

    def took_percent(self, end: int) -> bool:
        """In `10 % n` the sign is meant as a remainder, so it is no percentage."""
        if self.next.kind != "%" or (self.next.at > end and self.rest[-1].kind in _JUXTAPOSED):
            return False
        return bool(self.take())

    def is_function(self, word: str) -> bool:
        return (word in FUNCTIONS or word in SET_FUNCTIONS or word in _SIZES) and word not in self.declared

    def sum(self, at: int) -> syntax.Sum:
        body = self.expression()
        if isinstance(body, Reference) and not body.subscripts and self.took(")"):
            return syntax.Sum(at, body, ())
        if not self.took("for"):
            advice = "write it like `sum(cost[i] * x[i] for i in items)`, or `sum(x)` for a whole family"
            raise self.text.wrong(f"this `sum` has no loop: {advice}", self.next.at)
        clauses = self.clauses()
        self.expect(")")
        return syntax.Sum(at, body, clauses)

    def argument(self) -> Expression:
        if self.next.kind == "[":
            return self.nested(self.list)
        body = self.expression()
        return syntax.Comprehension(body.at, body, self.clauses()) if self.took("for") else body

    def list(self) -> syntax.List:
        return syntax.List(self.take().at, self.listed(self.argument, "]"))

    def listed(self, part: Callable[[], Expression], closing: str) -> tuple[Expression, ...]:
        parts = self.separated(part, ",")
        self.expect(closing)
        return parts

    def name(self) -> Reference:
        token = self.expect("name", "a name")
        return Reference(token.at, token.word)

    def loop(self) -> syntax.Loop:
        bracketed = self.took("(")
        names = self.separated(self.name, ",")
        if bracketed:
            self.expect(")")
        self.expect("in")
        if self.next.kind == "[":
            advice = "declare these members under `sets`, or filter a set with `if t in [1, 3]`"
            raise self.text.wrong(f"a loop does not run over a list: {advice}", self.next.at)
        return syntax.Loop(names, self.source())

    def source(self) -> Reference | syntax.Call:
        """Parse what follows `in`: a name, or a range of whole numbers."""
        kind, word, at = self.next
        following = self.rest[-1].kind if self.rest else "end"
        if kind == "name" and following == "name":
            return self.name()  # the next word is `else`, or the fault is its own
        is_tuple = kind == "(" and len(self.rest) > 1 and self.rest[-2].kind == ","
        if is_tuple or (word == "range" and word not in self.declared):
            raise self.text.wrong(_AFTER_IN, at)
        start = self.nested(self.addition, in_filter=self.in_filter, awaits_else=self.awaits_else)
        if self.took(".."):
            end = self.nested(self.addition, in_filter=self.in_filter, awaits_else=self.awaits_else)
            return syntax.Call(at, "..", (start, end))
        if not isinstance(start, Reference) or start.subscripts:
            raise self.text.wrong(_AFTER_IN, at)
        return start

    def clauses(self) -> Clauses:
        clauses: Clauses = (self.loop(),)
        while self.next.kind in ("for", ",", "if"):
            is_filter = self.take().kind == "if"
            clauses += (self.nested(self.disjunction, in_filter=True) if is_filter else self.loop(),)
        return clauses


def _signed(at: int, sign: int, term: Expression) -> Expression:
    if sign > 0:
        return term
    return Number(at, -term.value) if isinstance(term, Number) else syntax.Addition(at, ((-1, term),))
