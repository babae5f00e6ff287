"""Why there is no plan, or what a given plan breaks."""

from collections.abc import Iterable, Mapping

import numpy as np

from fmolp_cli.base import text
from fmolp_cli.base.arrays import NO_INTS
from fmolp_cli.report.columns import Numbers, Text, Use
from fmolp_cli.report.describe.excerpts import FEW_ROWS, leading, what_matters
from fmolp_cli.report.document import Excerpt, Table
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
    stored = [
        Text("name", conflict.members),
        Text("file", [at and at.file for at in places]),
        Numbers("line", [at and at.line for at in places]),
    ]
    wheres = {name: at and str(at._replace(column=None)) for name, at in conflict.members.items()}
    note = "" if conflict.minimal else NOT_MINIMAL
    table = Table("conflict", "The limits in conflict", stored, Use.DATA, note=note)
    each = table._replace(columns=[_limits("limit", wheres, words), Text("where", wheres.values())])
    stretch = amounts(("limit", "move by"), conflict.stretch, words)
    stretch = stretch._replace(name="stretch", title="The smallest stretch that makes it feasible")
    if len(wheres) <= FEW_ROWS:
        return [table, each._replace(use=Use.READING), stretch]
    families: dict[tuple[str, str | None], list[str]] = {}
    for name, where in wheres.items():
        families.setdefault((conflict.families.get(name, name), where), []).append(name)
    columns = [
        _limits(
            "limit", (family if len(its) > 1 else its[0] for (family, _), its in families.items()), words
        ),
        Numbers("members", [len(its) if len(its) > 1 else None for its in families.values()]),
        Text("where", [where for _, where in families]),
    ]
    return [
        table,
        table._replace(columns=columns, use=Use.READING, excerpt=leading(len(families))),
        stretch,
        each._replace(title="Each limit in conflict", use=Use.PAGE, excerpt=Excerpt(NO_INTS), note=""),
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
