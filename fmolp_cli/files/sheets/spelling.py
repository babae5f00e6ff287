"""Numbers as people and spreadsheets spell them: `1,234.5`, `1.234,5`, `1 234,5`, `$12`, `−3`."""

import math
import re
import unicodedata
from collections.abc import Iterable

from fmolp_cli.files.sheets.sheet import STORED, formula_fault, shown

CURRENCIES = "$€£¥₹₩₽₺₪₫"
_SIGNS = str.maketrans("−–‒’", "---'")
_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}


def _number(mark: str) -> re.Pattern[str]:
    """Sign, whole part, decimals and exponent. Digits are grouped in threes, or as in India."""
    groups = [rf"[1-9]\d{{0,2}}(?:[{between}]\d{{3}})+" for between in (_OTHER[mark], " ", "'")]
    lakhs = [r"[1-9]\d?(?:,\d\d)+,\d{3}"] if mark == "." else []
    whole = "|".join([r"\d*", *groups, *lakhs])
    return re.compile(rf"([+-]?) ?(?=[{mark}]?\d)({whole})(?:[{mark}](\d*))?([eE][+-]?\d+)?", re.ASCII)


def _proof(mark: str) -> re.Pattern[str]:
    """A cell that can only be read with this decimal mark."""
    other, mark = re.escape(_OTHER[mark]), re.escape(mark)
    padding = rf"[ \xa0{CURRENCIES}+−-]*+"
    number = (
        rf"(?![1-9]\d{{0,2}}{mark}\d{{3}}(?![\deE]))"  # not as in 1,234
        rf"\d*+(?:[{other} '’\xa0\u202f]\d{{3}})*+{mark}\d++(?:[eE][+-]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?:{other}\d{{3}}){{2,}}"
    )
    return re.compile(rf"^{padding}(?:{number}){padding}$", re.MULTILINE)


_NUMBERS = {mark: _number(mark) for mark in ".,"}
_PROOFS = {mark: _proof(mark) for mark in ".,"}


def proven_marks(columns: Iterable[str]) -> set[str]:
    """The decimal marks that some cell proves."""
    marks: set[str] = set()
    for column in columns:
        for mark in {".", ","} - marks:
            possible = mark in column or _groups_twice(column, _OTHER[mark])
            if possible and _PROOFS[mark].search(column):
                marks.add(mark)
    return marks


def commoner_mark(column: str) -> str:
    return max(".,", key=lambda mark: len(_PROOFS[mark].findall(column)))


def _groups_twice(column: str, mark: str) -> bool:
    return re.search(rf"\{mark}\d\d\d\{mark}", column) is not None


def plain(cell: str) -> str:
    """With ASCII signs, digits and spaces. Superscripts stay, since `10²` is not 102."""
    if not cell.isascii():
        wide = r"[\s\uff01-\uff5e]"
        cell = re.sub(wide, lambda found: unicodedata.normalize("NFKC", found[0]), cell).translate(_SIGNS)
    return cell.strip()


def crisp_number(cell: str, mark: str | None, currency: str = "") -> float:
    """The cell's number under a decimal mark, or under either if that is unknown. Raises ValueError."""
    text = plain(cell)
    if currency:
        text = re.sub(rf"^([+-]?)[{currency}] *| *[{currency}]$", r"\1", text, count=1)
    marks = "." if cell.startswith(STORED) else mark or ".,"
    readings = {reading for each in marks if (reading := _reading(text, each)) is not None}
    if len(readings) > 1:
        small, large = sorted(readings, key=abs)
        raise ValueError(
            f"{shown(cell)} is ambiguous, {small:g} or {large:g}: "
            'add `decimal: "."` or `decimal: ","` beside `file`, to say which mark starts the decimals'
        )
    if not readings:
        raise ValueError(_why_no_number(text, mark))
    if not math.isfinite(number := readings.pop()):
        raise ValueError(f"{shown(cell)} is too large: use a larger unit")
    return number


def _reading(text: str, mark: str) -> float | None:
    if not (found := _NUMBERS[mark].fullmatch(text)):
        return None
    sign, whole, decimals, exponent = found.groups("")
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole)
    return float(f"{sign}{digits}.{decimals}{exponent}")


def _why_no_number(text: str, mark: str | None) -> str:
    if failure := formula_fault(text):
        return failure
    if mark and _reading(text, _OTHER[mark]) is not None:
        return (
            f"{shown(text)} does not fit the table's decimal {_NAMES[mark]}: "
            "write all its numbers the same way, or name the mark with `decimal:` beside `file`"
        )
    if re.fullmatch(r"\([^()]*\d[^()]*\)|[\d.,]+-", text):
        return f"{shown(text)} is not a number: if it is negative, put a minus sign before it"
    if text.endswith("%"):
        return f"{shown(text)} is a percentage: write the number that the model needs, such as 0.05 or 5"
    if re.fullmatch(r"\d+([-/.])\d+\1\d+( .*)?", text):
        return (
            f"{shown(text)} is a date, not a number: if the spreadsheet changed it, type it again as a number"
        )
    if re.fullmatch(r"[+-]?(inf|infinity|∞)", text, re.IGNORECASE):
        return f"{shown(text)} is not a finite number: write a limit that is never reached"
    return (
        f"{shown(text)} is not a number: write one alone in the cell, such as `12.5` or `tri(10, 12.5, 14)`"
    )
