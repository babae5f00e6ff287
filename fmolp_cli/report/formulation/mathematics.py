"""The syntax of an expression to LaTeX mathematics."""

import re
from collections.abc import Container, Sequence

from fmolp_cli.language import syntax
from fmolp_cli.language.syntax import Clauses, Expression
from fmolp_cli.report.latex_text import escaped

SIGNS = {"<=": r"\le", ">=": r"\ge", "=": "=", "!=": r"\ne", "<": "<", ">": ">"}
_WORDS = {"and": r" \wedge ", "or": r" \vee "}
_ENCLOSED = {
    "abs": (r"\left|", r"\right|"),
    "len": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
    "sqrt": (r"\sqrt{", "}"),
}
_NUMBERED = re.compile(r"([A-Za-z])([0-9]+)")


def number(value: float) -> str:
    mantissa, _, power = f"{value:.12g}".replace("inf", r"\infty").partition("e")
    return rf"{mantissa} \cdot 10^{{{int(power)}}}" if power else mantissa


def word(label: str) -> str:
    return rf"\text{{{escaped(label)}}}"


class Mathematics:
    def __init__(self, fuzzy: Container[str], spreads: bool) -> None:
        """The names in `fuzzy` get a tilde."""
        self._fuzzy, self._spreads = fuzzy, spreads

    def name(self, name: str, subscripts: Sequence[str] = ()) -> str:
        letters, subscripts = name, list(subscripts)
        if numbered := _NUMBERED.fullmatch(name):
            letters, subscripts = numbered[1], [numbered[2], *subscripts]
        is_letter = len(letters) == 1 and letters.isascii() and letters.isalpha()
        symbol = letters if is_letter else rf"\text{{\itshape {escaped(letters)}}}"
        if name in self._fuzzy:
            symbol = rf"\widetilde{{{symbol}}}"
        return f"{symbol}_{{{','.join(subscripts)}}}" if subscripts else symbol

    def of(self, node: Expression) -> str:
        return " ".join(self.pieces(node))

    def pieces(self, node: Expression) -> list[str]:
        """Return the expression in the pieces between which a line may break."""
        match node:
            case syntax.Addition():
                return self._terms(node)
            case syntax.Relation():
                pieces = self.pieces(node.sides[0])
                for (_, sign), side in zip(node.signs, node.sides[1:], strict=True):
                    first, *rest = self.pieces(side)
                    pieces += [f"{SIGNS[sign]} {first}", *rest]
                return pieces
        return [self._whole(node)]

    def _terms(self, node: syntax.Addition) -> list[str]:
        pieces = []
        for place, (sign, term) in enumerate(node.terms):
            written = self._factor(term) if isinstance(term, syntax.Addition) else self.of(term)
            pieces.append(written if sign > 0 and not place else f"{'+' if sign > 0 else '-'} {written}")
        return pieces

    def _whole(self, node: Expression) -> str:
        match node:
            case syntax.Number():
                return number(node.value)
            case syntax.Member():
                return word(node.label)
            case syntax.Reference():
                return self.name(node.name, [self.of(part) for part in node.subscripts])
            case syntax.FuzzyNumber():
                parts, has_spreads = (
                    self._listed(node.parts),
                    node.form == "lr" or (self._spreads and not node.form),
                )
                return f"[{parts}]" if node.form == "interval" else f"({parts}){'_{LR}' * has_spreads}"
            case syntax.Product():
                return self._product(node)
            case syntax.Sum():
                return rf"\sum{self._under(node.clauses)} {self._summand(node.body)}"
            case syntax.Call():
                return self._call(node)
            case syntax.Comprehension():
                return rf"{self.of(node.body)} : {', '.join(self.clauses(node.clauses))}"
            case syntax.List():
                return rf"\left[{self._listed(node.items)}\right]"
            case syntax.Conditional():
                first = rf"{self.of(node.then)} & \text{{if }} {self.of(node.condition)}"
                return (
                    rf"\begin{{cases}}{first} \\ {{}}{self.of(node.otherwise)} "
                    rf"& \text{{otherwise}}\end{{cases}}"
                )
            case syntax.Containment():
                return rf"{self._tuple(node.items)} \in {self.of(node.collection)}"
            case syntax.Logic(word="not", parts=(syntax.Containment() as inner,)):
                return rf"{self._tuple(inner.items)} \notin {self.of(inner.collection)}"
            case syntax.Logic(word="not"):
                return rf"\neg {self._factor(node.parts[0])}"
            case syntax.Logic():
                parts_of = (
                    self._factor(p) if isinstance(p, syntax.Logic) else self.of(p) for p in node.parts
                )
                return _WORDS[node.word].join(parts_of)
        return self.of(node)

    def _listed(self, nodes: Sequence[Expression]) -> str:
        return ", ".join(map(self.of, nodes))

    def _tuple(self, nodes: Sequence[Expression]) -> str:
        return f"({self._listed(nodes)})" if len(nodes) > 1 else self.of(nodes[0])

    def _factor(self, node: Expression) -> str:
        loose = isinstance(node, syntax.Addition | syntax.Relation | syntax.Logic)
        negative = isinstance(node, syntax.Number) and node.value < 0
        return rf"\left({self.of(node)}\right)" if loose or negative else self.of(node)

    def _summand(self, node: Expression) -> str:
        return self._factor(node) if isinstance(node, syntax.Addition) else self.of(node)

    def _product(self, node: syntax.Product) -> str:
        written = ""
        for place, (divides, factor) in enumerate(node.factors):
            if divides:
                written = rf"\frac{{{written}}}{{{self.of(factor)}}}"
                continue
            # A sum that is followed by another factor would seem to run over it.
            is_open = isinstance(factor, syntax.Sum) and not all(d for d, _ in node.factors[place + 1 :])
            shown = rf"\left({self.of(factor)}\right)" if is_open else self._factor(factor)
            joint = r" \cdot " if isinstance(factor, syntax.Number) else r"\, "
            written += joint + shown if place else shown
        return written

    def _call(self, node: syntax.Call) -> str:
        first = node.arguments[0]
        if node.name == "..":
            return rf"\{{{self.of(first)}, \dots, {self.of(node.arguments[1])}\}}"
        if node.name == "^":
            is_plain = isinstance(first, syntax.Number | syntax.Reference | syntax.Addition)
            base = self._factor(first) if is_plain else rf"\left({self.of(first)}\right)"
            return f"{{{base}}}^{{{self.of(node.arguments[1])}}}"
        if node.name in _ENCLOSED:
            return self.of(first).join(_ENCLOSED[node.name])
        if (
            node.name in ("max", "min")
            and len(node.arguments) == 1
            and isinstance(first, syntax.Comprehension)
        ):
            return rf"\{node.name}{self._under(first.clauses)} {self._summand(first.body)}"
        return rf"\operatorname{{{node.name}}}\left({self._listed(node.arguments)}\right)"

    def clauses(self, clauses: Clauses) -> list[str]:
        return [
            rf"{self._tuple(one.names)} \in {self.of(one.source)}"
            if isinstance(one, syntax.Loop)
            else self.of(one)
            for one in clauses
        ]

    def _under(self, clauses: Clauses) -> str:
        lines = r" \\ {}".join(self.clauses(clauses))
        return rf"_{{\substack{{{lines}}}}}" if lines else ""
