"""Variables and named expressions as a planner lays them out: a table for each family."""

from collections.abc import Callable, Iterator

import numpy as np

from fmolp_cli.base import text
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
    yield _single_variables(variables, words)
    for span in indexed(variables.names):
        own, fuzzy = points[span.numbers], variables.fuzzy[span.numbers]
        table = family_table("variables", span, words)
        whole = np.isin(own, (0, 1)).all()  # a given plan may hold anything
        if variables.binary[span.numbers].all() and whole:
            yield _chosen(span, own[:, 0] == 1, table)
        elif fuzzy.any():
            values = FuzzyNumbers(
                "value", own, fuzzy, crisp_too=True, spreads=words.spreads, trapezoids=words.trapezoids
            )
            yield _list(span, np.abs(own).max(axis=1), values, table)
        else:
            yield from value_tables(span, own[:, 0], table, digits_for("variables", span, words))


def digits_for(section: Section, span: Span, words: Vocabulary) -> int:
    """Give a paper's few bare numbers all their digits, and a planner's tables fewer."""
    return MATRIX_DIGITS if words.unit(section, span.name) or len(span.numbers) > FEW_ROWS else text.DIGITS


def _single_variables(variables: VariableValues, words: Vocabulary) -> Table:
    """List the variables that have no index."""
    numbers = unindexed(variables.names)
    points = variables.points[numbers]
    labels = Labels("variable", variables.names, numbers, words.names("variables", variables.names))
    columns = [
        labels,
        FuzzyNumbers(
            "value",
            points,
            variables.fuzzy[numbers],
            crisp_too=True,
            spreads=words.spreads,
            trapezoids=words.trapezoids,
            binary=variables.binary[numbers],
        ),
        *unit_and_description("variables", labels, words),
    ]
    sizes = np.abs(denoised(points)).max(axis=1, initial=0)
    excerpt = what_matters(sizes > 0, "at 0", -sizes, "more that are not 0")
    return Table("plan", "Plan", columns, Use.READING, excerpt, plain_to_see=True)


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


def value_tables(span: Span, values: Floats, table: Table, digits: int) -> Iterator[Table]:
    """Lay a family out as matrices or on one line, or as a list if it is sparse or very wide."""
    *down, across = map(len, span.used)
    write = same_decimals(values, digits)
    sparse = span.cells > FEW_CELLS and np.count_nonzero(values) < LEAST_FILLED * span.cells
    deep = len(down) > 2 or (len(down) == 2 and down[0] > MOST_MATRICES)
    listed = sparse or deep or across > MOST_ACROSS or not values.any()
    if not (listed or down):
        listed = across <= 3 or not fits_a_line(span.axes[0], list(map(write, values.tolist())))
    if listed:
        yield _list(
            span, np.abs(np.nan_to_num(values, nan=np.inf)), Numbers("value", values, digits=digits), table
        )
    elif not down:
        _, *columns = matrix_columns("", [""], span.axes[0], span.array(values)[None], write)
        yield table._replace(columns=columns, keys=0)
    elif len(down) == 1:
        yield _matrix(span, span.array(values), write, table)
    else:
        for member, cells in zip(span.axes[0], span.array(values), strict=True):
            yield _matrix(span, cells, write, table._replace(title=f"{table.title}: {member}"))
            table = table._replace(about="")


def _matrix(span: Span, cells: Floats, write: Callable[[float], str], table: Table) -> Table:
    down, across = span.axes[-2:]
    exists = np.flatnonzero(~np.isnan(cells).all(axis=1))
    down, cells = [down[row] for row in exists], cells[exists]
    columns = matrix_columns(span.sets[-2], down, across, cells, write)
    sizes = np.nansum(np.abs(cells), axis=1)
    excerpt = what_matters(sizes > 0, "rows of 0", -sizes, "smaller rows") if len(down) > MOST_ROWS else None
    return table._replace(columns=columns, excerpt=excerpt)


def _list(span: Span, sizes: Floats, values: Column, table: Table) -> Table:
    """List the members, with a column for each index. Of many, list those that are not 0."""
    entries = np.arange(len(sizes)) if len(sizes) <= FEW_ROWS else np.flatnonzero(sizes)
    zeros = len(sizes) - len(entries)
    if len(sizes) > 1 and not sizes.any():
        return table._replace(columns=[Text("", [f"All {len(sizes):,} are 0."])])
    return table._replace(
        columns=[*key_columns(span, entries), Picked(values, entries)],
        keys=len(span.sets),
        excerpt=what_matters(np.ones(len(entries), dtype=bool), "", -sizes[entries], "more, none larger"),
        note=f"The other {zeros:,} {'is' if zeros == 1 else 'are'} 0." if zeros else "",
    )


def _chosen(span: Span, chosen: Mask, table: Table) -> Table:
    """List the last index's chosen members for each of the others. With three indices that is a roster."""
    entries = np.flatnonzero(chosen)
    entries = entries[np.lexsort(span.members.codes[entries].T[::-1])]
    *sets, last = span.sets
    picks: dict[tuple[str, ...], list[str]] = {}
    for *key, member in zip(*span.keys(entries), strict=True):
        picks.setdefault(tuple(key), []).append(member)
    columns: list[Column]
    if not picks:
        columns = [Text("", ["None."])]
    elif max(map(len, picks.values())) > MOST_ROWS:
        columns = key_columns(span, entries)
    elif len(sets) == 2 and len(span.used[1]) <= MOST_ACROSS:
        down, across, _ = span.axes
        cells = ([", ".join(picks.get((row, column), "-")) for row in down] for column in across)
        columns, sets = [Text(sets[0], down), *map(Text, across, cells)], sets[:1]
    else:
        columns = [*map(Text, sets, zip(*picks, strict=True)), Prose(last, map(", ".join, picks.values()))]
    title = f"{table.title}: {len(entries):,} of {len(chosen):,} chosen"
    return table._replace(title=title, columns=columns, keys=len(sets), excerpt=leading(columns[0].length))
