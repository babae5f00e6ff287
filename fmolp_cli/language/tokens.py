"""Text to tokens, including what is pasted from a paper."""

import re
import unicodedata
from collections.abc import Container
from typing import NamedTuple

from fmolp_cli.language.text import SourceText

RESERVED = frozenset(["sum", "for", "in", "if", "and", "or", "not", "inf", "tri", "trap", "lr"])
_SPELLINGS = {
    **dict.fromkeys(["≤", "≦", "⩽", "=<"], "<="),
    **dict.fromkeys(["≥", "≧", "⩾", "=>"], ">="),
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗⊗", "*"),
    **{"==": "=", "≠": "!=", "<>": "!=", "÷": "/", "⊕": "+", "∞": "inf", "**": "^"},
}
_TOKEN = r"""\s*(?:(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?P<exponent>[eE][-+−]?[0-9]+)?)
    |(?P<name>[^\W\d][\wMARKS]*)|`(?P<quoted>[^`]+)`|(?P<member>"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’)
    |(?P<symbol>\*\*|\.\.|<>|<=|>=|==|!=|=<|=>|\S))"""
_PLAIN_TOKEN = re.compile(_TOKEN.replace("MARKS", ""), re.VERBOSE)
_WORD = re.compile(r"\w*")


class Token(NamedTuple):
    kind: str  # `number`, `name`, `member`, `end`, or the symbol or reserved word itself
    word: str
    at: int


def tokenise(text: SourceText, declared: Container[str]) -> list[Token]:
    tokens, end = [], len(text.rstrip())
    for match in _pattern(text).finditer(text, 0, end):
        kind = match.lastgroup or ""
        word, start = match[kind], match.start(kind)
        if kind == "quoted":
            kind, start = "name", start - 1
        elif kind == "symbol" or word in RESERVED:
            kind = _SPELLINGS.get(word, word)
        elif kind == "member":
            word = word[1:-1]
        elif kind == "number" and match["exponent"]:
            _refuse_hidden_name(text, start, match.start("exponent"), declared)
            word = word.replace("−", "-")
        tokens.append(Token(kind, word, start))
    return [*tokens, Token("end", "", end)]


def _pattern(text: str) -> re.Pattern[str]:
    """Many scripts write vowels as combining marks, which `\\w` leaves out of a name."""
    if text.isascii():
        return _PLAIN_TOKEN
    marks = sorted(character for character in set(text) if unicodedata.category(character).startswith("M"))
    return re.compile(_TOKEN.replace("MARKS", "".join(marks)), re.VERBOSE)


def _refuse_hidden_name(text: SourceText, start: int, exponent: int, declared: Container[str]) -> None:
    if (word := _WORD.match(text, exponent)) and word[0] in declared:
        advice = f"write `{text[start:exponent]} {word[0]}` for the product, or the number in full"
        raise text.wrong(
            f"this could be a number with an exponent, or a multiple of `{word[0]}`: {advice}", start
        )
