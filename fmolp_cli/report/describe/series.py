"""The columns and tables that results of many solves share. A row is one solve."""

from collections.abc import Sequence

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.names import Names
from fmolp_cli.fuzzy.numbers import joined
from fmolp_cli.report.columns import Column, Degrees, FuzzyNumbers, Labels, Numbers, Picked, Text, Use
from fmolp_cli.report.describe.excerpts import MOST_COLUMNS, leading, spread_out
from fmolp_cli.report.describe.verdicts import proven
from fmolp_cli.report.document import Table
from fmolp_cli.report.side_by_side import SideBySide, degrees
from fmolp_cli.results.plan import VariableValues
from fmolp_cli.results.solution import Solution


def outcome_columns(solutions: Sequence[Solution]) -> tuple[Column, Column, Numbers]:
    """Status, gap and satisfaction. Readers are spared a status that is optimal throughout."""
    return (
        Text("status", [each.status.value for each in solutions]).only(
            Use.DATA if all(map(proven, solutions)) else Use.ALL
        ),
        Numbers("gap", [None if proven(each) else each.gap for each in solutions]),
        Degrees("satisfaction", [each.satisfaction for each in solutions]),
    )


def objective_columns(objectives: SideBySide) -> list[Numbers]:
    pairs = enumerate(zip(objectives.names, objectives.values.T, strict=True))
    return [Numbers(*pair).only(Use.ALL if at < MOST_COLUMNS else ~Use.GLANCE) for at, pair in pairs]


def too_many(count: int) -> str:
    """The note for a table whose objectives a short report cannot all show."""
    return f"A short report shows the first {MOST_COLUMNS} of {count:,} objectives." * (count > MOST_COLUMNS)


def degree_tables(keys: Sequence[Column], solutions: Sequence[Solution]) -> list[Table]:
    names, values = each = degrees(solutions)
    solve, goal = np.nonzero(~np.isnan(values))
    long = [
        Text("goal", [names[at] for at in goal]).stored_as("name"),
        Degrees("degree", values[solve, goal]),
    ]
    wide = [Degrees(names[at], values[:, at], bars=False) for at in _columns_of(each)]
    return _wide_and_long("degrees", "Degrees", "goals", keys, wide, len(names), long, solve)


def plan_tables(keys: Sequence[Column], plans: Sequence[VariableValues]) -> list[Table]:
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
    each = SideBySide(shared, np.where(absent, np.nan, points.mean(axis=1)[rows]))
    wide: list[Column] = [
        FuzzyNumbers(
            each.names[at],
            np.where(absent[:, [at]], np.nan, points[rows[:, at]]),
            fuzzy[rows[:, at]] & ~absent[:, at],
            crisp_too=True,
        )
        for at in _columns_of(each)
    ]
    every = Names(family for plan in plans for family in plan.names.families)
    long = [Labels("variable", every), FuzzyNumbers("value", points, fuzzy, crisp_too=True)]
    solve = np.repeat(np.arange(len(plans)), np.diff(starts))
    return _wide_and_long("plans", "Plans", "variables", keys, wide, len(each.names), long, solve)


def _columns_of(each: SideBySide) -> Ints:
    return each.most_varied(len(each.names) if len(each.names) <= 2 * MOST_COLUMNS else MOST_COLUMNS)


def _wide_and_long(
    name: str,
    title: str,
    noun: str,
    keys: Sequence[Column],
    wide: Sequence[Column],
    count: int,
    long: Sequence[Column],
    solve: Ints,
) -> list[Table]:
    """People compare across a wide table. The long one holds all `count` names, and is tidy."""
    if not count:
        return []
    whole = len(wide) == count
    note = "" if whole else f"The {len(wide)} of {count:,} {noun} that differ most."
    long = [*(Picked(key, solve) for key in keys), *long]
    present = np.unique(solve)
    wide = [Picked(column, present) for column in (*keys, *wide)]
    return [
        Table(name, title, wide, Use.READING, spread_out(len(present)), note, len(keys)),
        Table(name, f"{title} in full", long, Use.DATA if whole else ~Use.GLANCE, leading(len(solve))),
    ]
