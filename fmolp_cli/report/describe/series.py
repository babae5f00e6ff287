"""The columns and tables that results of many solves share. A row is one solve."""

from collections.abc import Callable, Sequence

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.numbers import joined
from fmolp_cli.report.columns import Column, Degrees, FuzzyNumbers, Labels, Numbers, Picked, Prose, Text, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, MOST_COLUMNS, leading, spread_out
from fmolp_cli.report.describe.verdicts import proven
from fmolp_cli.report.document import Table
from fmolp_cli.report.side_by_side import SideBySide, degrees
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.plan import VariableValues
from fmolp_cli.results.solution import Solution

Cells = tuple[Ints | int, Ints | int]  # some solves of one name, or some names of one solve


def outcome_columns(solutions: Sequence[Solution]) -> tuple[Column, Column, Numbers]:
    """Return status, gap and satisfaction. Readers are spared a status that is optimal throughout."""
    return (
        Text("status", [each.status.value for each in solutions]).only(
            Use.DATA if all(map(proven, solutions)) else Use.ALL
        ),
        Numbers("gap", [None if proven(each) else each.gap for each in solutions]),
        Degrees("satisfaction", [each.satisfaction for each in solutions]),
    )


def message_columns(messages: Sequence[str | None]) -> tuple[Column, Column]:
    """Show readers each message once, at the first row that has it."""
    first = {message: at for at, message in reversed(list(enumerate(messages)))}
    once = [message if first[message] == at else None for at, message in enumerate(messages)]
    return Prose("why", once).only(Use.READING), Text("message", messages).only(Use.DATA)


def objective_columns(objectives: SideBySide, words: Vocabulary = NAMES_ONLY) -> list[Numbers]:
    columns = [
        Numbers(words.heading("objectives", name), values).stored_as(name)
        for name, values in zip(objectives.names, objectives.values.T, strict=True)
    ]
    return [column.only(Use.ALL if at < MOST_COLUMNS else ~Use.GLANCE) for at, column in enumerate(columns)]


def too_many(count: int) -> str:
    """Return the note for a table whose objectives a short report cannot all show."""
    return f"A short report shows the first {MOST_COLUMNS} of {count:,} objectives." * (count > MOST_COLUMNS)


def degree_tables(
    keys: Sequence[Column], solutions: Sequence[Solution], words: Vocabulary = NAMES_ONLY
) -> list[Table]:
    names, values = degrees(solutions)
    if not names:
        return []
    labels = degrees(solutions, words).names if words.labels else names
    each = SideBySide(labels if len(labels) == len(names) else names, values)  # two goals may share a label
    solve, goal = np.nonzero(~np.isnan(values))
    long = [
        Text("goal", [names[at] for at in goal], dict(zip(names, each.names, strict=True))).stored_as("name"),
        Degrees("degree", values[solve, goal]),
    ]
    wide = _wide("degrees", "goal", keys, each, lambda heading, at: Degrees(heading, values[at], bars=False))
    return [wide, _long(wide, keys, long, solve)]


def plan_tables(
    keys: Sequence[Column], plans: Sequence[VariableValues], words: Vocabulary = NAMES_ONLY
) -> list[Table]:
    if not any(plans):
        return []
    starts = np.cumsum([0, *map(len, plans)])
    points = joined([plan.points for plan in plans])
    fuzzy = np.concatenate([plan.fuzzy for plan in plans])
    listed = {id(plan.names): plan.names for plan in plans}
    labels = {key: list(names) for key, names in listed.items()}
    names = [labels[id(plan.names)] for plan in plans]
    shared, places = SideBySide.of(names, np.split(np.arange(float(len(points))), starts[1:-1]))
    absent, rows = np.isnan(places), np.nan_to_num(places).astype(np.intp)

    def column(heading: str, at: Cells) -> Column:
        values = np.where(absent[at][:, None], np.nan, points[rows[at]])
        return FuzzyNumbers(
            heading,
            values,
            fuzzy[rows[at]] & ~absent[at],
            crisp_too=True,
            spreads=words.spreads,
            trapezoids=words.trapezoids,
        )

    each = SideBySide(
        [words.label("variables", name) for name in shared] if words.labels else shared,
        np.where(absent, np.nan, points.mean(axis=1)[rows]),
    )
    wide = _wide("plans", "variable", keys, each, column)
    every = Names(family for plan in plans for family in plan.names.families)
    long = [
        Labels("variable", every, shown=words.names("variables", every)),
        FuzzyNumbers(
            "value", points, fuzzy, crisp_too=True, spreads=words.spreads, trapezoids=words.trapezoids
        ),
    ]
    return [wide, _long(wide, keys, long, np.repeat(np.arange(len(plans)), np.diff(starts)))]


def _wide(
    name: str, noun: str, keys: Sequence[Column], each: SideBySide, column: Callable[[str, Cells], Column]
) -> Table:
    """Give each solve a row to compare across, or a column if solves are few and names many."""
    solves, count = np.flatnonzero(~np.isnan(each.values).all(axis=1)), len(each.names)
    turned = isinstance(keys[0], Text) and len(solves) <= MOST_COLUMNS < count
    shown = each.most_varied(FEW_ROWS if turned or count <= FEW_ROWS else MOST_COLUMNS)
    note = f"The {len(shown)} of {count:,} {noun}s that differ most." * (len(shown) < count)
    if turned:
        headings = zip(keys[0].texts(solves), solves.tolist(), strict=True)
        columns = [column(heading, (solve, shown)) for heading, solve in headings]
        subjects = Text(noun, [each.names[at] for at in shown])
        return Table(name, name.title(), [subjects, *columns], Use.READING, note=note)
    columns = [column(each.names[at], (solves, at)) for at in shown.tolist()]
    columns = [*(Picked(key, solves) for key in keys), *columns]
    return Table(name, name.title(), columns, Use.READING, spread_out(len(solves)), note, len(keys))


def _long(wide: Table, keys: Sequence[Column], columns: Sequence[Column], solve: Ints) -> Table:
    """List every name, tidily. Readers get this where the `wide` table notes that it leaves some out."""
    columns = [*(Picked(key, solve) for key in keys), *columns]
    use = ~Use.GLANCE if wide.note else Use.DATA
    return Table(wide.name, f"{wide.title} in full", columns, use, leading(len(solve)), keys=len(keys) + 1)
