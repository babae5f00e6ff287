"""Text to tokens, including what is pasted from a paper."""

import re
import unicodedata
from collections.abc import Container, Iterator
from typing import NamedTuple

from fmolp_cli.language.text import SourceText

RESERVED = frozenset(["sum", "for", "in", "if", "and", "or", "not", "inf", "tri", "trap", "lr"])
_SPELLINGS = {
    **dict.fromkeys(["≤", "≦", "⩽", "=<"], "<="),
    **dict.fromkeys(["≥", "≧", "⩾", "=>"], ">="),
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗⊗", "*"),
    **{"==": "=", "≠": "!=", "÷": "/", "⊕": "+", "∞": "inf", "**": "^"},
}
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?P<exponent>[eE][-+−]?[0-9]+)?)
    |(?P<name>[^\W\d]\w*)|`(?P<quoted>[^`]+)`|(?P<member>"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’)
    |(?P<symbol>\*\*|<=|>=|==|!=|=<|=>|\S))""",
    re.VERBOSE,
)
_WORD = re.compile(r"\w*")


class Token(NamedTuple):
    kind: str  # `number`, `name`, `member`, `end`, or the symbol or reserved word itself
    word: str
    at: int


def tokenise(text: SourceText, declared: Container[str]) -> Iterator[Token]:
    at, end = 0, len(text.rstrip())
    while at < end and (match := _TOKEN.match(text, at)):
        kind = match.lastgroup or ""
        start, at = match.span(kind)
        if kind == "name":
            at = _name_end(text, at)
        word = text[start:at]
        if kind == "quoted":
            kind, start, at = "name", start - 1, at + 1
        elif kind == "symbol" or word in RESERVED:
            kind = _SPELLINGS.get(word, word)
        elif kind == "member":
            word = word[1:-1]
        elif match["exponent"]:
            _refuse_hidden_name(text, start, match.start("exponent"), declared)
            word = word.replace("−", "-")
        yield Token(kind, word, start)
    yield Token("end", "", end)


def _name_end(text: str, at: int) -> int:
    """Many scripts write vowels as combining marks, which `\\w` leaves out."""
    while at < len(text) and unicodedata.category(text[at]).startswith("M"):
        at = _word_end(text, at + 1)
    return at


def _word_end(text: str, at: int) -> int:
    match = _WORD.match(text, at)
    return match.end() if match else at


def _refuse_hidden_name(text: SourceText, start: int, exponent: int, declared: Container[str]) -> None:
    if (name := text[exponent : _word_end(text, exponent)]) in declared:
        advice = f"write `{text[start:exponent]} {name}` for the product, or the number in full"
        raise text.wrong(
            f"this could be a number with an exponent, or a multiple of `{name}`: {advice}", start
        )
