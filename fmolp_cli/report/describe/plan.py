"""A plan's goals, variables and constraints as data, by their names and at full precision."""

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints
from fmolp_cli.base.names import Names
from fmolp_cli.report.columns import Column, FuzzyNumbers, Intervals, Labels, Numbers, Text, Use
from fmolp_cli.report.describe.goals import goal_columns
from fmolp_cli.report.document import Table
from fmolp_cli.report.goals import Goals
from fmolp_cli.report.limits import relations, row_values
from fmolp_cli.report.vocabulary import NAMES_ONLY, Vocabulary
from fmolp_cli.results.plan import ConstraintValues, VariableValues


def stored_goals(goals: Goals) -> Table:
    return Table("goals", "Goals", [goals.labels, *goal_columns(goals, with_misses=True)], Use.DATA)


def stored_variables(variables: VariableValues) -> Table:
    columns = [Labels("variable", variables.names), values_column("value", variables)]
    return Table("variables", "Plan", columns, Use.DATA)


def stored_constraints(rows: ConstraintValues) -> Table:
    limits = np.column_stack([rows.low, rows.high])
    columns = [
        Labels("constraint", rows.names),
        Numbers("value", row_values(rows)),
        Text("sense", relations(rows)),
        Intervals("limit", np.where(np.isfinite(limits), limits, np.nan), ("low", "high")),
        Numbers("slack", rows.slack),
        Numbers("degree", rows.degree),
        Text("binding", (rows.slack == 0).tolist()),
        Numbers("left", np.where(rows.mirrored, rows.right, rows.left)),
        Numbers("right", np.where(rows.mirrored, rows.left, rows.right)),
    ]
    if not np.isnan(rows.possibility).all():
        columns += [
            Numbers(f"excess_{letter}", point) for letter, point in zip("abcd", rows.excess.T, strict=True)
        ]
        columns += [Numbers("possibility", rows.possibility), Numbers("necessity", rows.necessity)]
    return Table("constraints", "Constraints", columns, Use.DATA)


def values_column(heading: str, variables: VariableValues, words: Vocabulary = NAMES_ONLY) -> Column:
    return FuzzyNumbers(
        heading,
        variables.points,
        variables.fuzzy,
        crisp_too=True,
        spreads=words.spreads,
        trapezoids=words.trapezoids,
        binary=variables.binary,
    )


def turns(names: Names, sizes: Floats) -> Ints:
    """Rank the largest of each family in turn, so that tonnes do not crowd out binaries."""
    rows = np.flatnonzero(sizes > 0)
    rows = rows[np.argsort(-sizes[rows], kind="stable")]
    family = np.searchsorted(names.starts, rows, side="right")
    order = np.argsort(family, kind="stable")
    turn = np.arange(len(rows)) - np.searchsorted(family[order], family[order])
    rank = np.zeros(len(sizes), dtype=np.intp)
    rank[rows[order]] = turn * len(rows) + order
    return rank
