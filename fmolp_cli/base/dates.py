"""Dates in the spellings that people and spreadsheets give them."""

import datetime
import math
import re
from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Floats

# English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTH_NAMES = (
    "january jan januar jänner janvier janv enero ene gennaio gen janeiro januari",
    "february feb februar février févr fév febrero febbraio fevereiro fev februari",
    "march mar märz mär mrz mars marzo março maart mrt",
    "april apr avril avr abril abr aprile",
    "may mai mayo maggio mag maio mei",
    "june jun juni juin junio giugno giu junho",
    "july jul juli juillet juil julio luglio lug julho",
    "august aug août agosto ago augustus",
    "september sep sept septembre septiembre settembre set setembro",
    "october oct oktober okt octobre octubre ottobre ott outubro out",
    "november nov novembre noviembre novembro",
    "december dec dezember dez décembre déc diciembre dic dicembre dezembro",
)
_WEEKDAY_NAMES = (
    "monday mon mo montag",
    "tuesday tue tues tu dienstag di",
    "wednesday wed we mittwoch mi",
    "thursday thu thur thurs th donnerstag do",
    "friday fri fr freitag",
    "saturday sat sa samstag",
    "sunday sun su sonntag so",
)
MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
WEEKDAYS = {name: number for number, names in enumerate(_WEEKDAY_NAMES, 1) for name in names.split()}

_YEAR, _SHORT_YEAR = r"(?P<year>(?:19|20|21)\d\d)", r"(?P<year>(?:19|20|21)?\d\d)"
_MONTH, _NAME = r"(?P<month>\d\d?)", r"(?P<month>[^\W\d]{3,10})\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_FORMS = tuple(
    re.compile(form)
    for form in (
        rf"{_YEAR}[-/.年]{_MONTH}[-/.月]{_DAY}日?",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/]{_SHORT_YEAR}",
        rf"{_DAY}\. ?{_MONTH}\. ?{_YEAR}",
        r"(?P<day>\d\d)\.(?P<month>\d\d)\.(?P<year>\d\d)",
        rf"{_DAY}\.?(?:[-/ ]| de | of )?{_NAME}(?:[-/ ]|, | de )?{_SHORT_YEAR}",
        rf"{_NAME}[- ]{_DAY}(?:[- ]|, ?){_SHORT_YEAR}",
        rf"{_YEAR}[-/ ]{_NAME}(?:[-/ ]{_DAY})?",
        rf"{_YEAR}(?:[-/]|-?m){_MONTH}",
        rf"{_MONTH}[-/]{_YEAR}",
        rf"{_NAME}[-/ ]?{_YEAR}",
        rf"{_NAME}(?:-| ?')(?P<year>[2-9]\d)",  # Excel's way to show a month
    )
)
_WEEKDAY = re.compile(r"([^\W\d]+)\.?,? ")
_TIME = re.compile(r"(?:,? |t)(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? ?([ap]m)?(?:z|\+00:00)?$")
# Every form holds one of these, and most other members do not.
_SIGN_OF_A_DATE = re.compile(r"(?:19|20|21)\d\d|\d[-/.]\d\d?[-/.]\d|[^\W\d]{3}\.?[-/ ,']{0,2}\d\d")
_SAMPLE = 20


def date_readings(labels: Sequence[str]) -> list[Floats]:
    """Return each label as a number of days, or NaN, for each way to read the labels together.

    There is no reading if they are not dates, and there are two if day and month could be swapped.
    """
    sample = [*labels[:_SAMPLE], *labels[_SAMPLE:][-_SAMPLE:]]
    if all(math.isnan(day) for label in sample for day in _days(label)):
        return []
    day_first, month_first = np.array([_days(label) for label in labels]).T
    if np.array_equal(day_first, month_first, equal_nan=True):
        return [day_first]
    fewest = min(np.isnan(day_first).sum(), np.isnan(month_first).sum())
    return [reading for reading in (day_first, month_first) if np.isnan(reading).sum() == fewest]


def _days(label: str) -> tuple[float, float]:
    """Return the date with the day first and with the month first. A month stands for its first day."""
    if not _SIGN_OF_A_DATE.search(label):
        return math.nan, math.nan
    text, time_of_day = label.casefold(), 0.0
    if (weekday := _WEEKDAY.match(text)) and weekday[1] in WEEKDAYS:
        text = text[weekday.end() :]
    if time := _TIME.search(text):
        hour = int(time[1]) % 12 + 12 * (time[4] == "pm") if time[4] else int(time[1])
        text, time_of_day = (
            text[: time.start()],
            (hour * 3600 + int(time[2]) * 60 + int(time[3] or 0)) / 86400,
        )
    if not (found := next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)):
        return math.nan, math.nan
    parts = found.groupdict()
    if "first" in parts:
        first, second = parts["first"], parts["second"]
        return _day(parts["year"], second, first) + time_of_day, _day(
            parts["year"], first, second
        ) + time_of_day
    day = _day(parts["year"], parts["month"], parts.get("day") or "1") + time_of_day
    return day, day


def _day(year: str, month: str, day: str) -> float:
    century = 0 if len(year) == 4 else 2000 - 100 * (int(year) >= 69)
    try:
        return datetime.date(century + int(year), MONTHS.get(month) or int(month), int(day)).toordinal()
    except ValueError:
        return math.nan
