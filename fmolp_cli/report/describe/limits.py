"""The constraints of a plan for reading: a table for each family, and identities folded away."""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import NO_INTS, Ints
from fmolp_cli.report.columns import Column, Degrees, Figures, Labels, Numbers, Text, Use
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.describe.excerpts import FEW_ROWS, MOST_ROWS, left_out, reminder, what_matters
from fmolp_cli.report.describe.families import (
    MOST_ACROSS,
    digits_for,
    family_table,
    fits_a_line,
    key_columns,
    unit_and_description,
)
from fmolp_cli.report.describe.matrix import MATRIX_DIGITS
from fmolp_cli.report.document import Excerpt, Table
from fmolp_cli.report.families import Span, indexed, unindexed
from fmolp_cli.report.limits import Limits, WrittenSides
from fmolp_cli.report.vocabulary import Vocabulary

MOST_TIGHT = MOST_ROWS // 2  # rows of one table in a short report


def limit_tables(limits: Limits, words: Vocabulary) -> Iterator[Table]:
    """Yield single limits, then flexible and hard families. A short report only counts the idle ones."""
    rows = limits.rows
    single = unindexed(rows.names)
    single = single[limits.hard[single]]  # the flexible ones stand among the goals
    folded = [single[limits.identity[single]] if np.count_nonzero(limits.hard) > FEW_ROWS else NO_INTS]
    spans = sorted(indexed(rows.names), key=lambda span: bool(limits.hard[span.numbers].all()))
    tight = limits.binding | (rows.slack < 0)
    roomy = 0
    tables = [_single(limits, np.setdiff1d(single, folded[0], assume_unique=True), words)]
    for span in spans:
        if limits.identity[span.numbers].all():
            folded.append(span.numbers)
        elif tight[span.numbers].any():
            tables.append(_family(limits, span, words))
        else:
            tables.append(_family(limits, span, words)._replace(use=Use.PAGE))
            roomy += len(span.numbers)
    yield from tables
    identities = np.concatenate(folded)
    columns = [_labels(limits, identities, words), WrittenSides("value", limits, identities)]
    equalities = len(identities), "equality" if len(identities) == 1 else "equalities"
    yield Table("equalities", "Equalities", columns, Use.PAGE, Excerpt(NO_INTS, left_out(equalities)))
    if rest := left_out(equalities, (roomy, f"limit{'s' * (roomy > 1)} not in the way")):
        yield reminder(rest)


def _labels(limits: Limits, numbers: Ints, words: Vocabulary) -> Labels:
    return Labels("constraint", limits.rows.names, numbers, words.names("constraints", limits.rows.names))


def _single(limits: Limits, numbers: Ints, words: Vocabulary) -> Table:
    labels = _labels(limits, numbers, words)
    sides, *standing = _standing(limits, numbers)
    described = unit_and_description("constraints", labels, words)
    columns = [labels, sides, *described[:1], *standing, *described[1:]]
    return Table("limits", "Constraints", columns, Use.READING, _tightest(limits, numbers), plain_to_see=True)


def _standing(limits: Limits, numbers: Ints, digits: int = text.DIGITS) -> list[Column]:
    rows = limits.rows
    slack, hard = rows.slack[numbers], limits.hard[numbers]
    binds = limits.binding[numbers]
    marks = np.select([slack == np.inf, hard & (slack < 0), binds], ["not in force", "broken", "binding"], "")
    return [
        WrittenSides("value and limit", limits, numbers, digits),
        Numbers("slack", np.where(slack == np.inf, np.nan, slack), digits=digits),
        Degrees("degree", rows.degree[numbers]),
        Text("", marks.tolist()),
    ]


def _tightest(limits: Limits, numbers: Ints) -> Excerpt | None:
    """Pick the rows that are past a limit or at it, the least degrees first."""
    if len(numbers) <= FEW_ROWS:
        return None
    rows = limits.rows
    slack, degree = rows.slack[numbers], np.nan_to_num(rows.degree[numbers], nan=-1).round(7)
    tight = np.flatnonzero(limits.binding[numbers] | (slack < 0))
    shown = np.sort(tight[np.lexsort((slack[tight], degree[tight]))][:MOST_TIGHT])
    others = "not in the way" if limits.hard[numbers].all() else "met in full"
    counts = (len(tight) - len(shown), "more at or past the limit"), (len(numbers) - len(tight), others)
    return Excerpt(shown, left_out(*counts))


def _family(limits: Limits, span: Span, words: Vocabulary) -> Table:
    table, numbers = family_table("constraints", span, words), span.numbers
    plain = not (limits.ranged | np.isinf(limits.rows.slack))[numbers].any()
    if len(span.sets) == 1 and 3 < len(numbers) <= MOST_ACROSS and plain:
        lines = _lines(limits, numbers)
        headings = [span.sets[0], *span.keys(np.arange(len(numbers)))[0]]
        if fits_a_line(headings, *([name, *texts] for name, texts in lines.items())):
            columns = map(Figures, headings[1:], zip(*lines.values(), strict=True))
            return table._replace(columns=[Text(headings[0], lines), *columns])
    digits = digits_for("constraints", span, words)
    if len(span.sets) == 2 and plain and (matrix := _matrix(limits, span, digits, table)):
        return matrix
    keys = key_columns(span, np.arange(len(numbers)))
    columns_down = [*keys, *_standing(limits, numbers, digits)]
    return table._replace(columns=columns_down, keys=len(keys), excerpt=_tightest(limits, numbers))


def _matrix(limits: Limits, span: Span, digits: int, table: Table) -> Table | None:
    """Lay out hard limits that hold by their two indices, if the matrix is well filled and fits a line."""
    numbers, (down, across) = span.numbers, span.axes
    held = limits.hard[numbers] & (limits.rows.slack[numbers] >= 0)
    if not held.all() or len(across) > MOST_ACROSS or 2 * len(numbers) <= span.cells:
        return None
    entries = np.arange(len(numbers))
    texts = np.array([*WrittenSides("", limits, numbers, digits).texts(entries), ""], dtype=object)
    cells = texts[np.nan_to_num(span.array(entries + 0.0), nan=-1).astype(int)]
    if not fits_a_line(["", *across], *([name, *row] for name, row in zip(down, cells, strict=True))):
        return None
    binding = np.nansum(span.array(limits.binding[numbers] + 0.0), axis=1)
    excerpt = what_matters(binding > 0, "rows not in the way", -binding, "more rows")
    return table._replace(columns=[Text(span.sets[0], down), *map(Figures, across, cells.T)], excerpt=excerpt)


def _lines(limits: Limits, numbers: Ints) -> dict[str, list[str]]:
    """Write a short family across: its values, its limits, and how they compare."""
    rows, left, right = limits.rows, limits.left[numbers], limits.right[numbers]
    slack, flexible = rows.slack[numbers], not limits.hard[numbers].all()
    write = same_decimals(np.concatenate([left, right]), MATRIX_DIGITS)
    names = "value", "equal to"
    if (rows.low[numbers] == -np.inf).all():
        names = "used" if (left >= 0).all() else "value", "limit"
    elif (rows.high[numbers] == np.inf).all():
        names = "value", "at least"
    lines = {name: list(map(write, side.tolist())) for name, side in zip(names, (left, right), strict=True)}
    if not flexible:
        return lines | {"slack": list(map(same_decimals(slack, MATRIX_DIGITS), slack.tolist()))}
    if (slack < 0).any() and (right > 0).all():
        shares = np.where(slack < 0, left / right - 1, np.nan).tolist()
        lines["off by"] = ["" if np.isnan(share) else text.percent_change(share) for share in shares]
    return lines | {"degree": list(map(text.degree, rows.degree[numbers].tolist()))}
