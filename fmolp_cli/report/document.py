"""The neutral report that every format draws: a finding in plain words, typed tables, and notes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Column, Field, Use
from fmolp_cli.results.plan import VariableValues
from fmolp_cli.results.result import Result

LONGEST_UNFOLDED = 50


class Tone(Enum):
    PLAIN = "plain"
    GOOD = "good"
    CAUTION = "caution"
    BAD = "bad"


class Statement(NamedTuple):
    text: str
    tone: Tone = Tone.PLAIN


class Excerpt(NamedTuple):
    """The rows of a long table that matter, and a sentence that counts the rest."""

    rows: Ints
    rest: str = ""


class Shown(NamedTuple):
    """A column as printable text."""

    heading: str
    texts: list[str]
    numeric: bool
    prose: bool
    optional: bool
    bars: list[float] | None
    mixed: bool = False


class Table(NamedTuple):
    name: str  # of its sheet, and of its records in a flat file
    title: str
    columns: Sequence[Column]
    use: Use = Use.ALL
    excerpt: Excerpt | None = None
    note: str = ""  # how to read it
    keys: int = 1  # the leading columns, which say what a row is about
    plain_to_see: bool = False  # its headings say what it is, so a terminal saves the title's line
    leads: bool = False  # it is part of the answer: above a page's chart, and on a workbook's first sheet
    charted: bool = False  # the first chart shows the same, so on a page it follows that chart
    about: str = ""  # the user's description, for a page

    @property
    def length(self) -> int:
        return self.columns[0].length

    @property
    def folded(self) -> Excerpt | None:
        """Return what a page shows of a table that is so long or so dull that the whole is folded away."""
        if self.excerpt and (self.length > LONGEST_UNFOLDED or not len(self.excerpt.rows)):
            return self.excerpt
        return None

    @property
    def unfolding(self) -> str:
        """Return the words on which a reader clicks to see the whole table."""
        return f"All {self.length:,} rows" if self.length > 1 else "Its one row"

    def shown(self, use: Use, rows: Ints | None = None) -> list[Shown]:
        """Return the columns that have something to say about `rows`, which by default are all rows."""
        rows = np.arange(self.length) if rows is None else rows
        return [
            Shown(
                printable(column.heading),
                texts,
                column.numeric,
                column.prose,
                column.optional,
                column.bars(rows),
                column.mixed,
            )
            for column in self.columns
            if column.use & use and any(texts := list(map(printable, column.texts(rows))))
        ]

    def fields(self, use: Use, taken: Sequence[str] = ()) -> list[Field]:
        """Return every field under a name of its own: a user's objective may be called `status` too."""
        fields: dict[str, Field] = {}
        for name, cells in (
            field for column in self.columns if column.use & use for field in column.fields()
        ):
            distinct, turn = printable(name), 1
            while distinct in fields or distinct in taken:
                turn += 1
                distinct = f"{printable(name)}_{turn}"
            fields[distinct] = distinct, cells
        return list(fields.values())


class Listing(NamedTuple):
    """Lines that keep their layout, such as a crisp model."""

    title: str
    lines: Sequence[str]
    latex: str = ""  # the same as LaTeX source, which is set as it is, so its author escapes names
    note: str = ""
    use: Use = Use.READING


class Interactive(NamedTuple):
    """Takes the chart's place in a browser that runs scripts. Its author escapes names."""

    html: str
    script: str
    style: str = ""


class Document(NamedTuple):
    """Any of its text may hold a user's names, so a format escapes all of it."""

    title: str
    context: Sequence[str]  # what was done, and with what
    findings: Sequence[Statement]  # the first is the headline
    tables: Sequence[Table | Listing]
    checks: Sequence[Statement] = ()
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    terms: Mapping[str, str] = {}  # a line on each term of art that `terms.py` lacks
    plans: Mapping[
        str, VariableValues
    ] = {}  # a workbook has a sheet for each family, with these side by side
    interactive: Callable[[], Interactive] | None = None  # built only for a page
    parts: Sequence[Document] = ()  # further documents, each under its own title
    # `describe` fills in the rest.
    subject: Result | None = None  # the result whose charts a page shows
    description: str = ""
    input_name: str = ""

    @property
    def page_blocks(self) -> tuple[list[Table], list[Table | Listing]]:
        """Return the tables that lead a page, and all that follows its chart."""
        leading = [table for table in self.tables_for(Use.PAGE) if table.leads and not table.charted]
        return leading, [
            block for block in self.blocks_for(Use.PAGE) if not any(block is one for one in leading)
        ]

    def blocks_for(self, use: Use) -> list[Table | Listing]:
        """Return the tables and listings that have something to show."""
        return [
            block
            for block in self.tables
            if block.use & use and (block.length if isinstance(block, Table) else block.lines)
        ]

    def tables_for(self, use: Use) -> list[Table]:
        return [block for block in self.blocks_for(use) if isinstance(block, Table)]

    def stored_tables(self, use: Use) -> list[Table]:
        """Return the tables of all parts. Those of a further part are named after its kind too."""
        tables = self.tables_for(use)
        for part in self.parts:
            kind = type(part.subject).__name__.lower()
            for table in part.tables_for(use):
                tables.append(table if table.name == kind else table._replace(name=f"{kind}_{table.name}"))
        return tables
