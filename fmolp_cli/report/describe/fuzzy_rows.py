"""How far the fuzzy data may take a plan past its limits."""

import numpy as np

from fmolp_cli.report.columns import Degrees, FuzzyNumbers, Labels, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, left_out
from fmolp_cli.report.document import Excerpt, Statement, Table, Tone
from fmolp_cli.report.families import in_words
from fmolp_cli.report.limits import Limits
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.plan import ConstraintValues

MOST_SHOWN = 8


def fuzzy_row_table(rows: ConstraintValues, words: Vocabulary) -> Table:
    numbers = np.flatnonzero(~np.isnan(rows.possibility))
    possibility, necessity = rows.possibility[numbers], rows.necessity[numbers]
    has_unit = np.array([bool(words.unit("constraints", one.name)) for one in rows.names.families], bool)
    columns = [
        Labels("constraint", rows.names, numbers, words.names("constraints", rows.names)),
        FuzzyNumbers(
            "excess",
            rows.excess[numbers],
            np.ones(len(numbers), dtype=bool),
            spreads=words.spreads,
            trapezoids=words.trapezoids,
            brief=np.repeat(has_unit, np.diff(rows.names.starts))[numbers],
        ),
        Degrees("possibility", possibility, bars=False),
        Degrees("necessity", necessity, bars=False),
    ]
    excerpt = None
    if len(numbers) > FEW_ROWS:
        unsafe = np.flatnonzero(necessity < 1)
        flexible = ~np.isnan(rows.degree[numbers[unsafe]])
        shown = unsafe[np.lexsort(((possibility + necessity)[unsafe].round(7), flexible))][:MOST_SHOWN]
        counts = (
            (len(unsafe) - len(shown), "more that may break"),
            (len(numbers) - len(unsafe), "that cannot"),
        )
        excerpt = Excerpt(np.sort(shown), left_out(*counts))
    return Table("fuzzy_rows", "Limits with fuzzy data", columns, Use.READING, excerpt)


def breakable(limits: Limits, words: Vocabulary) -> list[Statement]:
    """Warn of the hard inequalities that hold as the model reads them, but not for all the fuzzy data."""
    rows = limits.rows
    numbers = np.flatnonzero(limits.hard & (rows.low != rows.high) & (rows.slack >= 0) & (rows.necessity < 1))
    if not len(numbers):
        return []
    names = words.names("constraints", rows.names)
    worst = int(numbers[rows.excess[numbers, 3].argmax()])
    amount = words.brief("constraints", rows.names[worst], rows.excess[worst, 3])
    by = "" if rows.is_ratio[worst] else f" by up to {amount}"  # a ratio's excess is not in its own units
    if len(numbers) == 1:
        risk = f"{names[worst]} holds as planned, but the fuzzy data may break it{by}"
    else:
        risk = f"The fuzzy data may break {in_words(names, numbers)}" + (by and f": {names[worst]}{by}")
    return [Statement(f"{risk}. `fmolp stress` says how often.", Tone.CAUTION)]
