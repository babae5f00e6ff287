"""The tables of a plan: its goals, variables and constraints."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.names import Names
from fmolp_cli.report.columns import Column, Degrees, FuzzyNumbers, Intervals, Labels, Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, MOST_ROWS, left_out, what_matters
from fmolp_cli.report.document import Excerpt, Table
from fmolp_cli.report.goals import SIGNS, Goals, relations, row_values
from fmolp_cli.report.noise import denoised, difference
from fmolp_cli.results.plan import ConstraintValues, VariableValues


def goal_table(goals: Goals, with_misses: bool) -> Table:
    count, ramp = len(goals.objectives), goals.ramp
    fuzzy = np.zeros((len(goals), 4))
    fuzzy[:count] = np.reshape([objective.fuzzy for objective in goals.objectives], (-1, 4))
    graded = not np.isnan(ramp[:, 0]).all()
    under, over = goals.misses.T
    misses = Use.ALL if with_misses else Use.DATA
    active = [objective.active for objective in goals.objectives] + [True] * len(goals.flexible)
    columns: list[Column] = [
        goals.labels,
        Text("", goals.senses, SIGNS).stored_as("sense"),
        Numbers("value", goals.value),
        Intervals("degree 0 → 1" if graded else "aspiration", ramp, ("worst", "aspiration"), "→"),
        Numbers("under", under).only(misses),
        Numbers("over", over).only(misses),
        Degrees("degree", goals.degree),
        Numbers("alpha", np.where(np.isnan(goals.degree), np.nan, goals.alpha)).only(
            Use.ALL if goals.alpha.any() else Use.DATA
        ),
        FuzzyNumbers("fuzzy value", fuzzy, difference(fuzzy[:, 3], fuzzy[:, 0]) != 0).if_room(),
        Text("", active, {True: "", False: "inactive"}).stored_as("active"),
    ]
    objective = np.arange(len(goals)) < count
    rank = np.where(objective & (count <= FEW_ROWS), -1.0, np.nan_to_num(goals.degree, nan=1.0).round(7))
    excerpt = what_matters(objective | (goals.shortfall > 0), "met in full", rank, "more of no lower degree")
    return Table("goals", "Goals", columns, excerpt=excerpt, keys=2, plain_to_see=True)


def variable_table(variables: VariableValues) -> Table:
    columns = [Labels("variable", variables.names), values_column("value", variables)]
    sizes = np.abs(denoised(variables.points)).max(axis=1)
    excerpt = what_matters(sizes > 0, "at 0", turns(variables.names, sizes), "more that are not 0")
    return Table("variables", "Plan", columns, excerpt=excerpt, plain_to_see=True)


def values_column(heading: str, variables: VariableValues) -> Column:
    return FuzzyNumbers(heading, variables.points, variables.fuzzy, crisp_too=True)


def turns(names: Names, sizes: Floats) -> Ints:
    """A rank that takes the largest of each family in turn, so that tonnes do not crowd out binaries."""
    rows = np.flatnonzero(sizes > 0)
    rows = rows[np.argsort(-sizes[rows], kind="stable")]
    family = np.searchsorted(names.starts, rows, side="right")
    order = np.argsort(family, kind="stable")
    turn = np.arange(len(rows)) - np.searchsorted(family[order], family[order])
    rank = np.zeros(len(sizes), dtype=np.intp)
    rank[rows[order]] = turn * len(rows) + order
    return rank


def constraint_table(rows: ConstraintValues) -> Table:
    limits = np.column_stack([rows.low, rows.high])
    columns = [
        Labels("constraint", rows.names),
        Numbers("value", row_values(rows)),
        Text("", relations(rows), SIGNS).stored_as("sense"),
        Intervals("limit", np.where(np.isfinite(limits), limits, np.nan), ("low", "high")),
        Numbers("slack", rows.slack),
        Degrees("degree", rows.degree, bars=False),
        Text("", (rows.slack == 0).tolist(), {True: "binding", False: ""}).stored_as("binding").if_room(),
    ]
    use = Use.ALL if np.isnan(rows.degree).any() else ~Use.GLANCE
    return Table("constraints", "Constraints", columns, use, _binding(rows), plain_to_see=True)


def _binding(rows: ConstraintValues) -> Excerpt:
    """Flexible rows are shown as goals already, and that an equality binds is no news."""
    hard = np.flatnonzero(np.isnan(rows.degree))
    if len(hard) <= FEW_ROWS:
        return Excerpt(hard)
    slack = rows.slack[hard]
    equal = (rows.low == rows.high)[hard] & (slack == 0)
    tight = hard[(slack <= 0) & ~equal]
    shown = np.sort(tight[np.argsort(rows.slack[tight], kind="stable")][: MOST_ROWS // 2])
    counts = (len(tight) - len(shown), "more at or past a limit"), (int(equal.sum()), "equalities")
    return Excerpt(shown, left_out(*counts, (int((slack > 0).sum()), "with slack")))
