"""The table that leads a plan's report: its objectives, and its flexible constraints in brief."""

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.report.columns import (
    Column,
    Degrees,
    FuzzyNumbers,
    Intervals,
    Numbers,
    Picked,
    Prose,
    Text,
    Use,
)
from fmolp_cli.report.describe.excerpts import FEW_ROWS, what_matters
from fmolp_cli.report.document import Table
from fmolp_cli.report.goals import SIGNS, Goals
from fmolp_cli.report.noise import difference


def goal_columns(goals: Goals, with_misses: bool) -> list[Column]:
    """Return the columns that follow a goal's name."""
    count, ramp = len(goals.objectives), goals.ramp
    fuzzy = np.zeros((len(goals), 4))
    fuzzy[:count] = np.reshape([objective.fuzzy for objective in goals.objectives], (-1, 4))
    graded = not np.isnan(ramp[:, 0]).all()
    under, over = goals.misses.T
    misses = Use.ALL if with_misses else Use.DATA
    active = [objective.active for objective in goals.objectives] + [True] * len(goals.flexible)
    alpha = np.where(np.isnan(goals.degree), np.nan, goals.alpha)
    is_fuzzy = difference(fuzzy[:, 3], fuzzy[:, 0]) != 0
    has_unit = np.zeros(len(goals), dtype=bool)
    has_unit[:count] = [bool(goals.entry(at).unit) for at in range(count)]
    return [
        Text("", goals.senses, SIGNS).stored_as("sense"),
        Numbers("value", goals.value),
        Intervals("degree 0 → 1" if graded else "aspiration", ramp, ("worst", "aspiration"), "→"),
        Numbers("under", under).only(misses),
        Numbers("over", over).only(misses),
        Degrees("degree", goals.degree),
        Numbers("alpha", alpha).only(Use.ALL if goals.alpha.any() else Use.DATA),
        FuzzyNumbers(
            "fuzzy value",
            fuzzy,
            is_fuzzy,
            spreads=goals.words.spreads,
            trapezoids=goals.words.trapezoids,
            brief=has_unit,
        ),
        Text("", active, {True: "", False: "inactive"}).stored_as("active"),
    ]


def goal_table(goals: Goals, with_misses: bool) -> Table:
    """Give each family of flexible constraints one row, that of its member of least degree."""
    written = goals.as_written()
    groups = goals.groups
    rows = np.array([group[0] for group in groups], dtype=np.intp)
    entries = [goals.entry(goal) for goal in rows.tolist()] if goals.words.labels else []
    sense, value, *others = (Picked(column, rows) for column in goal_columns(written, with_misses))
    names = [goals.group_name(group) + f" (worst of {len(group):,})" * (len(group) > 1) for group in groups]
    columns = [Text("goal", names), sense, value, *others]
    if entries:
        if any(entry.unit for entry in entries):  # amounts of several kinds share no number of decimals
            columns[2] = Numbers("value", written.value[rows], text.brief)
        columns.insert(3, Text("", [entry.unit for entry in entries]))
        own = [entry.description * (len(group) == 1) for entry, group in zip(entries, groups, strict=True)]
        columns.append(Prose("", own).only(Use.PAGE))
    objective = rows < len(goals.objectives)
    degree = np.nan_to_num(goals.degree[rows], nan=1.0).round(7)
    rank = np.where(objective & (len(goals.objectives) <= FEW_ROWS), -1.0, degree)
    matters = objective | (goals.shortfall[rows] > 0)
    excerpt = what_matters(matters, "met in full", rank, "more of no lower degree")
    return Table("goals", "Goals", columns, Use.READING, excerpt, keys=2, plain_to_see=True, leads=True)
