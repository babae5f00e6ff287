"""The natural order of labels such as `Jan`, `Mon`, `W10` and `Q1 2025`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from fmolp_cli.base.dates import MONTHS, WEEKDAYS

_DIGITS = re.compile(r"([0-9]{1,18})")
# The numbers after which periods of each kind start again.
_LAST_PERIODS = {
    **dict.fromkeys(("w", "wk", "week", "cw", "kw", "woche", "s", "semaine", "semana"), range(45, 54)),
    **dict.fromkeys(("m", "month", "p", "period"), range(12, 14)),
    **dict.fromkeys(("q", "quarter"), range(4, 5)),
    **dict.fromkeys(("h", "hour"), range(23, 25)),
}


def first_out_of_order(labels: Sequence[str]) -> int | None:
    """Return the place of the first label that should follow its successor, if there is a natural order.

    Labels may run round the calendar once, as Nov, Dec, Jan and W51, W52, W1 do.
    """
    names = [label.casefold().rstrip(".") for label in labels]
    for calendar in MONTHS, WEEKDAYS:
        if all(name in calendar for name in names):
            return _first_descent([(calendar[name],) for name in names], range(1, 13))
    pieces = [_DIGITS.split(name) for name in names]
    if len({tuple(each[::2]) for each in pieces}) > 1 or len(pieces[0]) == 1:
        return None
    years_first = [sorted(each[1::2], key=lambda digits: len(digits) != 4) for each in pieces]
    last = _LAST_PERIODS.get(pieces[0][0].strip(" -_."), range(0)) if len(pieces[0]) == 3 else range(0)
    return _first_descent([tuple(map(int, numbers)) for numbers in years_first], last)


def _first_descent(ranks: Sequence[tuple[int, ...]], last_periods: range) -> int | None:
    descents = [at for at, (rank, following) in enumerate(pairwise(ranks)) if following < rank]
    if not descents:
        return None
    wraps = len(descents) == 1 and ranks[-1] < ranks[0] and ranks[descents[0]][0] in last_periods
    return None if wraps else descents[0]
