"""Numbers as people and spreadsheets spell them: `1,234.5`, `1.234,5`, `1 234,5`, `$12`, `(3)`, `5%`."""

import math
import re
import unicodedata
from collections.abc import Iterable

from fmolp_cli.files.sheets.sheet import STORED, blocks_of, cells_of, formula_fault, shown

CURRENCIES = "$€£¥₹₩₽₺₪₫"
_CURRENCY = (
    rf"(?=[A-Zkz{CURRENCIES}])(?:(?:US|CA|AU|NZ|HK|[ACRS])?\$|[{CURRENCIES}]"
    r"|EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\.?|zł|Kč|Rs\.?)"
)
_AMOUNT = re.compile(rf"(?:{_CURRENCY})(?= *[-−(]?[.,]?\d| *[-–—])|(?<=[\d)–—-])\s?(?:{_CURRENCY})(?!\w)")
_INFINITE = re.compile(r"[+-]?(inf|infinity|∞)", re.IGNORECASE)
_MARKS = rf"(?:[^\S\n]|[-+−–—()%％]|{_CURRENCY})*+"
_CRISP = (
    rf"{_MARKS}(?=[.,\d])(?!\d\d?\.\d\d?\.\d)[.,]?\d[\d.,'’ \xa0\u202f]*+(?:[eE][+-]?\d+|/ ?[\d.]+)?{_MARKS}"
)
_FUZZY = r"(?i:tri|trap|lr) ?\(.*|[^(\[\n]*+[(\[](?:[^,;\n]*+[,;]){2}.*[)\]]"
_NO_DIGITS = rf"[-+−]?(?i:inf|infinity|∞|nan)|#.*[!?]|#N/A|#NV|(?:{_CURRENCY}) *[-–—]|[-–—] *(?:{_CURRENCY})"
# A cell that is meant as a number, even if it is a wrong one. Dates and `10-20` are not.
NUMBER_LIKE = re.compile(rf"(?:{_CRISP}|[^\S\n]*+(?:{_FUZZY}|{_NO_DIGITS})[^\S\n]*+)$", re.MULTILINE)
# With all digits alike, a million cells have only a few different forms.
_ALIKE = str.maketrans("123456789", "0" * 9)
_SIGNS = str.maketrans("−–‒—’", "----'")
_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}


def _number(mark: str) -> re.Pattern[str]:
    """Match the sign, whole part, decimals and exponent. Digits are grouped in threes, or as in India."""
    groups = [rf"[1-9]\d{{0,2}}(?:[{between}]\d{{3}})+" for between in (_OTHER[mark], " ", "'")]
    lakhs = [r"[1-9]\d?(?:,\d\d)+,\d{3}"] if mark == "." else []
    whole = "|".join([r"\d*", *groups, *lakhs])
    return re.compile(rf"([+-]?) ?(?=[{mark}]?\d)({whole})(?:[{mark}](\d*))?([eE][+-]?\d+)?", re.ASCII)


def _proof(mark: str) -> re.Pattern[str]:
    """Match a cell that can only be read with this decimal mark."""
    other, mark = re.escape(_OTHER[mark]), re.escape(mark)
    brackets = "()" if other == r"," else ""  # `(1,2)` may be a pair
    padding = rf"(?:[ \xa0%+−{brackets}-]|{_CURRENCY})*+"
    number = (
        rf"(?![1-9]\d{{0,2}}{mark}\d{{3}}(?![\deE]))"  # not as in 1,234
        rf"\d*+(?:[{other} '’\xa0\u202f]\d{{3}})*+{mark}\d++(?:[eE][+-]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?:{other}\d{{3}}){{2,}}"
    )
    return re.compile(rf"\n{padding}(?:{number}){padding}$", re.MULTILINE)


_NUMBERS = {mark: _number(mark) for mark in ".,"}
_PROOFS = {mark: _proof(mark) for mark in ".,"}


def holds_a_number(column: str) -> bool:
    if NUMBER_LIKE.match(column):
        return True
    forms = (set(cells_of(block.translate(_ALIKE))) for block in blocks_of(column))
    return any(any(map(NUMBER_LIKE.match, each)) for each in forms)


def proven_marks(columns: Iterable[str]) -> set[str]:
    """Return the decimal marks that some cell proves."""
    marks: set[str] = set()
    for column in columns:
        if "(" in column and 2 * column.count("\n") == 2 * column.count(")\n") <= column.count(","):
            continue  # fuzzy numbers prove nothing
        for mark in {".", ","} - marks:
            possible = mark in column or _groups_twice(column, _OTHER[mark])
            if possible and _PROOFS[mark].search("\n" + column):
                marks.add(mark)
    return marks


def groups_thousands(column: str, sign: str) -> bool:
    """Tell whether `sign` groups thousands in a column where each number could be read in two ways.

    Decimals have a fixed number of places or no trailing zeros, so `1,600` beside `950` is 1600.
    Dollars and pounds are not written with a decimal comma.
    """
    if sign not in column:
        return False
    if sign == "," and re.search(r"(?<!\w)[$£] ?\(?[1-9]\d{0,2},\d{3}\b", column):
        return True
    padded = re.search(rf"^{_MARKS}[1-9]\d{{0,2}}[{sign}]\d\d0{_MARKS}$", column, re.MULTILINE)
    return bool(padded and re.search(rf"^{_MARKS}[1-9]\d{{0,2}}{_MARKS}$", column, re.MULTILINE))


def currency_of(column: str) -> str:
    """Return the first currency sign or code that stands by a number, if any does."""
    found = _AMOUNT.search(column)
    return found[0].strip() if found else ""


def commoner_mark(column: str) -> str:
    return max(".,", key=lambda mark: len(_PROOFS[mark].findall("\n" + column)))


def _groups_twice(column: str, mark: str) -> bool:
    return re.search(rf"\{mark}\d\d\d\{mark}", column) is not None


def plain(cell: str) -> str:
    """Make signs, digits and spaces ASCII. Superscripts stay, since `10²` is not 102."""
    if not cell.isascii():
        wide = r"[\s\uff01-\uff5e]"
        cell = re.sub(wide, lambda found: unicodedata.normalize("NFKC", found[0]), cell).translate(_SIGNS)
    return cell.strip()


def crisp_number(cell: str, mark: str | None, currency: str = "") -> float:
    """Read the cell under a decimal mark, or under either if that is unknown. Raise ValueError if wrong."""
    text = plain(cell)
    if _INFINITE.fullmatch(text):
        return -math.inf if text[0] == "-" else math.inf
    bare = text.replace(currency, "", 1).strip() if currency and not _splits_digits(text, currency) else text
    if bare in ("-", "--"):
        return 0.0
    marks = "." if cell.startswith(STORED) else mark or ".,"
    if bare.startswith("(") and bare.endswith(")"):
        bare = "-" + bare[1:-1].strip()
        if mark is None and _reading(bare.removesuffix("%"), ".") is None:
            marks = "."  # `(1,2)` may be a pair
    elif bare.endswith("-"):
        bare = "-" + bare[:-1].strip()
    if bare.endswith("%"):
        bare = bare[:-1].strip() + "e-2"
    readings = {reading for each in marks if (reading := _reading(bare, each)) is not None}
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


def _splits_digits(text: str, currency: str) -> bool:
    before, _, after = text.partition(currency)
    return any(map(str.isdigit, before)) and any(map(str.isdigit, after))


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
    if re.fullmatch(r"\([\d., ]+\)", text):
        return f"{shown(text)} is not a number: write a minus sign if it is negative, or 3 points if fuzzy"
    if currency := currency_of(text):
        return (
            f"{shown(text)} is not a number in the column's currency: convert it, and drop the `{currency}`"
        )
    if re.fullmatch(r"\d+([-/.])\d+\1\d+( .*)?", text):
        return (
            f"{shown(text)} is a date, not a number: if the spreadsheet changed it, type it again as a number"
        )
    return (
        f"{shown(text)} is not a number: write one alone in the cell, such as `12.5` or `tri(10, 12.5, 14)`"
    )
