"""Names and numbers as people read them."""

import math
import re
from collections.abc import Sequence

DIGITS = 6
SAME_DEGREE = 1e-7

# Controls, line separators, marks that reorder text, lone surrogates and non-characters.
_UNPRINTABLE = (
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """Return the text with its control characters shown as escapes, such as `\\n` and `\\x1b`."""
    if text.isprintable():
        return text
    return re.sub(_UNPRINTABLE, lambda found: found[0].encode("unicode_escape").decode(), text)


def number(value: float) -> str:
    """Write six significant digits, but every digit before the point. NaN is a blank."""
    if not math.isfinite(value):
        return "" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if 10**DIGITS - 1 <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value + 0.0:.{DIGITS}g}".replace("e-0", "e-")


def grouped(value: float) -> str:
    """Write a number as `number` does, with commas between its thousands."""
    plain = number(value)
    if abs(value) < 1000 or not math.isfinite(value) or "e" in plain:
        return plain
    whole, point, decimals = plain.partition(".")
    return f"{int(whole):,}{point}{decimals}"


def brief(value: float) -> str:
    """Write an amount in four digits, but with every digit before the point."""
    return grouped(float(f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"))


def rounded_alike(points: Sequence[float]) -> list[float]:
    """Round a fuzzy number's points to four digits of the largest, or finer if its spread needs that."""
    spread = points[-1] - points[0]
    if not 0 < spread < math.inf:
        return list(points)
    largest = max(map(abs, points))
    decimals = max(3 - math.floor(math.log10(largest)), 1 - math.floor(math.log10(spread)), 0)
    return [round(point, decimals) for point in points]


def grouped_change(value: float) -> str:
    return f"+{grouped(value)}" if value > 0 else grouped(value)


def fuzzy(points: Sequence[float], *, spreads: bool = False, trapezoid: bool = False) -> str:
    """Write four points as a file does: a triangle as three numbers, and `spreads` after the core."""
    a, b, c, d = points
    core = [b, c] if trapezoid or number(b) != number(c) else [b]
    widths = [0.0 if math.isclose(low, high) else high - low for low, high in ((a, b), (c, d))]
    parts = [*core, *widths] if spreads else [a, *core, d]
    if max(map(abs, parts)) < 10_000:
        return f"({', '.join(map(number, parts))})"
    return f"({'; '.join(map(grouped, parts))})"


def signed(value: float) -> str:
    return f"+{number(value)}" if value > 0 else number(value)


def degree(value: float) -> str:
    """Write three decimals, and more where those would round to a 0 or 1 that is not reached."""
    if math.isnan(value):
        return ""
    distance = min(value, 1 - value)
    decimals = math.ceil(-math.log10(distance)) if SAME_DEGREE < distance < 1e-3 else 3
    return f"{abs(value):.{decimals}f}"


def degree_change(value: float) -> str:
    return f"{value:+.3f}" if abs(value) >= 1e-3 else "0" if abs(value) < SAME_DEGREE else signed(value)


def percent(fraction: float) -> str:
    return f"{number(float(f'{100 * fraction:.3g}'))}%"


def percent_change(fraction: float) -> str:
    """Write a change in whole percents, or with two digits if it is under 10%."""
    whole = abs(fraction) >= 0.1
    return f"{100 * fraction:+,.0f}%" if whole else f"{signed(float(f'{100 * fraction:.2g}'))}%"


def degree_in_percent(value: float) -> str:
    """Round a degree, as it is shown, down to whole percents. One under 1% keeps its digits."""
    percents = round(100 * float(degree(value)), 8)
    return f"{math.floor(percents) or percents:g}%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else noun + 's'}"


def share(part: int, whole: int, noun: str) -> str:
    return f"{part:,} of {counted(whole, noun)}"


def sentence(text: str) -> str:
    """Close a message with a full stop. It may open with a user's name, so its case is left alone."""
    return text if text.endswith((".", "?", "!")) else f"{text}."
