"""Writes the crisp model as lines of text, and as mathematics for LaTeX."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from fmolp_cli.base import text
from fmolp_cli.report.columns import Text, Use
from fmolp_cli.report.document import Listing, Table
from fmolp_cli.report.latex_text import escaped
from fmolp_cli.results.steps import CrispModel, Ends

_TITLE = "The crisp model"
_WIDTH = 76
_PRINTED_WIDTH = 64  # the characters of a formula that fit a printed line, beside its label


class _Notation(NamedTuple):
    name: Callable[[str], str]
    number: Callable[[float], str]
    words: Callable[[str], str]
    signs: Mapping[str, str]


class _Line(NamedTuple):
    keyword: str
    name: str
    pieces: list[str]  # a line may break between any two


def crisp_model_blocks(model: CrispModel) -> list[Table | Listing]:
    lines = list(_lines(model, _Notation(text.printable, text.number, str, {sign: sign for sign in "≤≥- "})))
    stored = [
        Text("name", [line.name for line in lines]),
        Text("text", [f"{line.keyword} {' '.join(line.pieces)}".strip() for line in lines]),
    ]
    return [
        Listing(_TITLE, list(_plain(lines)), _latex(model, lines)),
        Table("crisp_model", _TITLE, stored, Use.DATA),
    ]


def _lines(model: CrispModel, notation: _Notation) -> Iterator[_Line]:
    for objective in model.objectives:
        yield _Line(objective.sense, objective.name, _sum(objective.terms, objective.constant, notation))
    for place, row in enumerate(model.rows):
        pieces = _between(_sum(row.terms, 0.0, notation), row.limits, notation)
        sides = [side for side, end in zip(row.tolerance, row.limits, strict=True) if math.isfinite(end)]
        if any(sides):
            amounts = " below and ".join(map(text.number, dict.fromkeys(sides)))
            pieces.append(notation.words(f" (tolerance {amounts}{' above' * (len(set(sides)) > 1)})"))
        yield _Line("" if place else "subject to", row.name, pieces)
    for ends, members in groupby(model.bounds, model.bounds.__getitem__):
        names = _listed(list(members), notation)
        is_free = ends == (-math.inf, math.inf)
        yield _Line("", "", [*names, notation.words(" free")] if is_free else _between(names, ends, notation))
    if model.integers:
        yield _Line("", "", [*_listed(list(model.integers), notation), notation.words(" integer")])


def _sum(terms: Mapping[str, float], constant: float, notation: _Notation) -> list[str]:
    parts = [
        (
            factor,
            notation.name(name)
            if abs(factor) == 1
            else notation.number(abs(factor)) + notation.signs[" "] + notation.name(name),
        )
        for name, factor in terms.items()
    ]
    if constant or not parts:
        parts.append((constant, notation.number(abs(constant))))
    (sign, first), *rest = parts
    return [
        notation.signs["-"] * (sign < 0) + first,
        *(f"{'-' if factor < 0 else '+'} {part}" for factor, part in rest),
    ]


def _listed(names: list[str], notation: _Notation) -> list[str]:
    return [*(f"{notation.name(name)}," for name in names[:-1]), notation.name(names[-1])]


def _between(middle: list[str], ends: Ends, notation: _Notation) -> list[str]:
    low, high = ends
    if low == high:
        return [*middle, f"= {notation.number(high)}"]
    if high == math.inf:
        return [*middle, f"{notation.signs['≥']} {notation.number(low)}"]
    start = [] if low == -math.inf else [f"{notation.number(low)} {notation.signs['≤']}"]
    return [*start, *middle, f"{notation.signs['≤']} {notation.number(high)}"]


def _breaks(pieces: list[str], width: int) -> list[slice]:
    """Cut the pieces into runs that each fit the width."""
    starts, used = [0], 0
    for place, piece in enumerate(pieces):
        if used and used + len(piece) > width:
            starts, used = [*starts, place], 0
        used += len(piece) + 1
    return list(map(slice, starts, [*starts[1:], len(pieces)]))


def _plain(lines: list[_Line]) -> Iterator[str]:
    labels = [f"{text.printable(line.name)}:" if line.name else "" for line in lines]
    longest = max(map(len, labels))
    for line, label in zip(lines, labels, strict=True):
        head = f"{line.keyword:<10} {label:<{longest}} "
        for run in _breaks(line.pieces, max(_WIDTH - len(head), _WIDTH // 2)):
            yield head + " ".join(line.pieces[run])
            head = " " * (longest + 14)


def _latex(model: CrispModel, plain: list[_Line]) -> str:
    """Set the model in `alignat`. Its lines break where those of the plain text would."""

    def words(phrase: str) -> str:
        return rf"\text{{{escaped(phrase)}}}"

    def name(spelling: str) -> str:
        numbered = re.fullmatch(r"([A-Za-z])(\d+)", spelling)
        return rf"{numbered[1]}_{{{numbered[2]}}}" if numbered else rf"\textit{{{escaped(spelling)}}}"

    def number(value: float) -> str:
        digits, _, power = text.number(value).partition("e")
        return rf"{digits} \times 10^{{{int(power)}}}" if power else digits

    rows = []
    maths = _lines(model, _Notation(name, number, words, {"≤": r"\le", "≥": r"\ge", "-": "{-}", " ": r"\,"}))
    for line, measure in zip(maths, plain, strict=True):
        head = f"&{words(line.keyword)}\\quad &&{words(line.name + ':' * bool(line.name))}\\quad &&"
        for run in _breaks(measure.pieces, _PRINTED_WIDTH):
            rows.append(head + " ".join(line.pieces[run]))
            head = r"& && &&\quad "
    return "\n".join([r"\begin{alignat*}{3}", " \\\\\n".join(rows), r"\end{alignat*}"])
