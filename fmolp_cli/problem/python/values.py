"""Single Python values: numbers, fuzzy numbers and members. Neither pandas nor PuLP is imported."""

import datetime
import math
import reprlib
from collections.abc import Hashable
from decimal import Decimal
from functools import cache
from numbers import Real
from typing import Any, cast

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.fuzzy import numbers
from fmolp_cli.language.reading import LARGEST


class Unfit(Exception):
    """A value cannot be read. The message says why, and the caller says where."""


def is_a(value: object, library: str, *classes: str) -> bool:
    """Tell whether the value is of one of a library's classes, without importing the library."""
    return _is_subclass(cast(Hashable, type(value)), library, classes)


@cache
def _is_subclass(kind: type, library: str, classes: tuple[str, ...]) -> bool:
    return any(
        each.__name__ in classes and each.__module__.partition(".")[0] == library for each in kind.__mro__
    )


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal | np.bool_) or (isinstance(value, np.ndarray) and not value.ndim)


def is_fuzzy_number(value: object) -> bool:
    is_row = isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim == 1)
    parts: Any = value
    return is_row and len(parts) in (3, 4) and all(map(is_number, parts))


def shown(value: object) -> str:
    """Return the value for a message: itself if it is short and plain, else its type."""
    value = value.tolist() if isinstance(value, np.ndarray | np.generic) and value.size <= 4 else value
    plain = isinstance(value, str | Real | list | tuple | None)
    return reprlib.repr(value) if plain else f"a `{type(value).__name__}`"


def points_of(value: Any, spreads: bool) -> Floats:
    """Return a number's one point, or a fuzzy number's four. Raises `Unfit`."""
    if not (is_number(value) or is_fuzzy_number(value)):
        raise Unfit(f"{shown(value)} is no number: give one, or a fuzzy one as a tuple of three or four")
    try:
        parts = [float(part) for part in ([value] if is_number(value) else value)]
    except (OverflowError, TypeError, ValueError):
        raise Unfit(f"{shown(value)} is not a number within ±{LARGEST:g}") from None
    if any(map(math.isnan, parts)):
        raise Unfit("NaN is not a number: give one, or leave the entry out")
    if any(abs(part) > LARGEST and (len(parts) > 1 or math.isfinite(part)) for part in parts):
        raise Unfit(f"{shown(value)} passes ±{LARGEST:g}: only a bound may be `inf`")
    if len(parts) == 1:
        return np.array(parts)
    points = np.array(numbers.from_spreads(parts) if spreads else numbers.from_points(parts))
    if (np.diff(points) < 0).any():
        rule = "a core must ascend, and spreads cannot be negative" if spreads else "its points must ascend"
        raise Unfit(f"{shown(value)} is no fuzzy number: {rule}")
    return points


def kept_member(value: object) -> object:
    """Return the member as `to_frame` gives it back. One of the user's own class might not reach a worker."""
    library = type(value).__module__.partition(".")[0]
    return value if library in ("builtins", "datetime", "numpy", "pandas") else member_label(value)


def member_label(value: object) -> str:
    """Return the member as a file would spell it. Raises `Unfit`."""
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if value is None or is_a(value, "pandas", "NAType", "NaTType") or (is_number(value) and value != value):
        raise Unfit("a member is missing (None or NaN): fill it in, or drop its row")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, float | np.floating):
        return np.format_float_positional(value, trim="-")
    if isinstance(value, tuple | list | dict | set | np.ndarray) or not str(value).strip():
        raise Unfit(f"{shown(value)} is no member: give a name, a number or a date")
    return str(value)
