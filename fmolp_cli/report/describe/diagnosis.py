"""Why there is no plan, or what a given plan breaks."""

from collections.abc import Iterable, Mapping

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.report.columns import Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import leading, what_matters
from fmolp_cli.report.document import Table
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.solution import Conflict, Solution

NOT_MINIMAL = "The search took too long to show that each is needed: fewer may conflict."


def diagnosis(solution: Solution) -> list[Table]:
    words = Vocabulary.of(solution)
    runaway = amounts(("variable", "step"), solution.runaway, words)
    violations = amounts(("limit", "by"), solution.violations, words)
    return [
        *(_conflict_tables(solution.conflict, words) if solution.conflict else ()),
        runaway._replace(name="runaway", title="A direction that improves without end"),
        violations._replace(name="violations", title="What the plan breaks", leads=True),
    ]


def _conflict_tables(conflict: Conflict, words: Vocabulary) -> list[Table]:
    places = conflict.members.values()
    columns = [
        _limits("limit", conflict.members, words),
        Text("where", [at and str(at._replace(column=None)) for at in places]).only(Use.READING),
        Text("file", [at and at.file for at in places]).only(Use.DATA),
        Numbers("line", [at and at.line for at in places]).only(Use.DATA),
    ]
    note = "" if conflict.minimal else NOT_MINIMAL
    stretch = amounts(("limit", "move by"), conflict.stretch, words)
    return [
        Table("conflict", "The limits in conflict", columns, excerpt=leading(len(places)), note=note),
        stretch._replace(name="stretch", title="The smallest stretch that makes it feasible"),
    ]


def _limits(heading: str, names: Iterable[str], words: Vocabulary) -> Text:
    names = list(names)
    return Text(heading, names, {name: words.limit(name) for name in names}).stored_as("name")


def amounts(headings: tuple[str, str], values: Mapping[str, float], words: Vocabulary) -> Table:
    """Return a table of names and numbers, which still needs its own name and title."""
    numbers = np.array(list(values.values()), dtype=float)
    columns = [
        _limits(headings[0], values, words),
        Numbers(headings[1], numbers, text.grouped).stored_as("value"),
    ]
    excerpt = what_matters(numbers != 0, "at 0", -np.abs(numbers), "more, none of them larger")
    return Table("", "", columns, excerpt=excerpt)
