"""Variables and named expressions as a planner lays them out: a table for each family."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.report.columns import Column, FuzzyNumbers, Labels, Numbers, Picked, Prose, Text, Use
from fmolp_cli.report.columns.decimals import same_decimals
from fmolp_cli.report.describe.excerpts import FEW_ROWS, MOST_ROWS, leading, what_matters
from fmolp_cli.report.describe.matrix import MATRIX_DIGITS, matrix_columns
from fmolp_cli.report.document import Table
from fmolp_cli.report.families import Span, indexed, unindexed
from fmolp_cli.report.noise import denoised
from fmolp_cli.report.vocabulary import Section, Vocabulary
from fmolp_cli.results.plan import VariableValues

MOST_ACROSS = 16  # columns of a matrix
MOST_MATRICES = 8  # of a family with three indices
FEW_CELLS = 60  # a matrix so small is never sparse
LEAST_FILLED = 0.15  # the share of a matrix's cells that are not 0
LINE = 78  # characters that a family may take to lie on one line


def plan_tables(variables: VariableValues, words: Vocabulary) -> Iterator[Table]:
    points = denoised(variables.points)
    yield single_values("variables", "Plan", variables, words)
    for span in indexed(variables.names):
        own, fuzzy = points[span.numbers], variables.fuzzy[span.numbers]
        whole = np.isin(own, (0, 1)).all()  # a given plan may hold anything
        if getattr(variables, "binary", variables.fuzzy)[span.numbers].all() and whole:
            yield _chosen(span, own[:, 0] == 1, family_table("variables", span, words))
        elif fuzzy.any():
            values = FuzzyNumbers("value", own, fuzzy, crisp_too=True, spreads=words.spreads)
            yield _list(span, np.abs(own).max(axis=1), values, family_table("variables", span, words))
        else:
            yield from value_tables(span, own[:, 0], family_table("variables", span, words))


def single_values(section: Section, title: str, values: VariableValues, words: Vocabulary) -> Table:
    """List the names that have no index."""
    numbers = unindexed(values.names)
    points = values.points[numbers]
    labels = Labels(section.removesuffix("s"), values.names, numbers, words.names(section, values.names))
    columns = [
        labels,
        FuzzyNumbers("value", points, values.fuzzy[numbers], crisp_too=True, spreads=words.spreads),
        *unit_and_description(section, labels, words),
    ]
    sizes = np.abs(denoised(points)).max(axis=1, initial=0)
    excerpt = what_matters(sizes > 0, "at 0", -sizes, "more that are not 0")
    return Table(title.lower(), title, columns, Use.READING, excerpt, plain_to_see=True)


def unit_and_description(section: Section, labels: Labels, words: Vocabulary) -> list[Column]:
    if not any(key == section for key, _ in words.labels):
        return []
    entries = [words.entry(section, labels.names[number]) for number in labels.numbers.tolist()]
    return [
        Text("", [entry.unit for entry in entries]),
        Prose("", [entry.description for entry in entries]).only(Use.PAGE),
    ]


def family_table(section: Section, span: Span, words: Vocabulary) -> Table:
    """Return a table with the family's title and description, and no columns yet."""
    about = words.entry(section, span.name).description
    return Table(span.name, words.heading(section, span.name), [], Use.READING, about=about)


def key_columns(span: Span, entries: Ints) -> list[Column]:
    return list(map(Text, span.sets, span.keys(entries)))


def fits_a_line(*rows: list[str]) -> bool:
    return sum(max(map(len, column)) + 2 for column in zip(*rows, strict=True)) <= LINE


def value_tables(span: Span, values: Floats, table: Table) -> Iterator[Table]:
    """Lay a family out as matrices, or as a list if it is sparse or very wide."""
    *leading_sizes, across = map(len, span.used)
    sparse = span.cells > FEW_CELLS and np.count_nonzero(values) < LEAST_FILLED * span.cells
    stacked = len(leading_sizes) > 2 or (len(leading_sizes) == 2 and leading_sizes[0] > MOST_MATRICES)
    if not values.any():
        yield table._replace(columns=[Text("", [f"All {len(values):,} are 0."])])
    elif sparse or stacked or across > MOST_ACROSS or not (leading_sizes or _on_a_line(span, values)):
        yield _list(span, np.abs(values), Numbers("value", values), table)
    elif not leading_sizes:
        yield table._replace(
            columns=matrix_columns("", [""], span.axes[0], span.array(values)[None])[1:], keys=0
        )
    elif len(leading_sizes) == 1:
        yield _matrix(span, span.array(values), values, table)
    else:
        for member, cells in zip(span.axes[0], span.array(values), strict=True):
            yield _matrix(span, cells, values, table._replace(title=f"{table.title}: {member}"))
            table = table._replace(about="")


def _on_a_line(span: Span, values: Floats) -> bool:
    texts = list(map(same_decimals(values, MATRIX_DIGITS), values.tolist()))
    return len(values) > 3 and fits_a_line(span.axes[0], texts)


def _matrix(span: Span, cells: Floats, family: Floats, table: Table) -> Table:
    down, across = span.axes[-2:]
    exists = ~np.isnan(cells).all(axis=1)
    down, cells = list(compress(down, exists)), cells[exists]
    columns = matrix_columns(span.sets[-2], down, across, cells, same_decimals(family, MATRIX_DIGITS))
    sizes = np.nansum(np.abs(cells), axis=1)
    excerpt = what_matters(sizes > 0, "rows of 0", -sizes, "smaller rows") if len(down) > MOST_ROWS else None
    return table._replace(columns=columns, excerpt=excerpt)


def _list(span: Span, sizes: Floats, values: Column, table: Table) -> Table:
    """List the members, with a column for each index. Of many, list those that are not 0."""
    entries = np.arange(len(sizes)) if len(sizes) <= FEW_ROWS else np.flatnonzero(sizes)
    zeros = len(sizes) - len(entries)
    if not len(entries):
        return table._replace(columns=[Text("", [f"All {zeros:,} are 0."])])
    return table._replace(
        columns=[*key_columns(span, entries), Picked(values, entries)],
        keys=len(span.sets),
        excerpt=what_matters(np.ones(len(entries), dtype=bool), "", -sizes[entries], "more, none larger"),
        note=f"The other {zeros:,} {'is' if zeros == 1 else 'are'} 0." if zeros else "",
    )


def _chosen(span: Span, chosen: Mask, table: Table) -> Table:
    """List the last index's chosen members for each of the others: with three indices, a roster."""
    entries = np.flatnonzero(chosen)
    table = table._replace(title=f"{table.title}: {len(entries):,} of {len(chosen):,} chosen")
    if not len(entries):
        return table._replace(columns=[Text("", ["None."])])
    entries = entries[np.lexsort(span.members.codes[entries].T[::-1])]
    *keys, last = span.keys(entries)
    picks: dict[tuple[str, ...], list[str]] = {}
    for *key, member in zip(*keys, last, strict=True):
        picks.setdefault(tuple(key), []).append(member)
    if len(keys) == 2 and len(span.axes[1]) <= MOST_ACROSS:
        down, across, _ = span.axes
        cells = ([", ".join(picks.get((row, column), "-")) for row in down] for column in across)
        columns: list[Column] = [Text(span.sets[0], down), *map(Text, across, cells)]
        return table._replace(columns=columns, excerpt=leading(len(down)))
    if not keys or max(map(len, picks.values())) > MOST_ROWS:
        if keys or len(entries) > MOST_ROWS:
            columns = key_columns(span, entries)
            return table._replace(columns=columns, keys=len(columns), excerpt=leading(len(entries)))
        return table._replace(columns=[Prose("", [", ".join(last)])])
    columns = [
        *map(Text, span.sets, zip(*picks, strict=True)),
        Prose(span.sets[-1], map(", ".join, picks.values())),
    ]
    return table._replace(columns=columns, keys=len(keys), excerpt=leading(len(picks)))
