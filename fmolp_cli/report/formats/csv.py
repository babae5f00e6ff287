"""One flat file: the tables one under another, with `table` first and a column for every field."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import repeat

from fmolp_cli.base.text import printable
from fmolp_cli.report.columns import Cell, Use
from fmolp_cli.report.describe import describe
from fmolp_cli.report.formats.options import Options
from fmolp_cli.results.result import Result

FORMULA_STARTS = ("=", "+", "-", "@")  # a tab or a carriage return is escaped before it can start one


def render(result: Result, options: Options) -> bytes:
    tables = describe(result).stored_tables(Use.RECORDS)
    records = [dict(table.fields(Use.RECORDS, taken=["table"])) for table in tables]
    header = list(dict.fromkeys(name for fields in records for name in fields))
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(_inert(["table", *header]))
    for table, fields in zip(tables, records, strict=True):
        columns = (_inert(fields[name]) if name in fields else repeat(None) for name in header)
        writer.writerows(zip(repeat(table.name, table.length), *columns, strict=False))
    return file.getvalue().encode()


def _inert(cells: Sequence[Cell]) -> Iterable[Cell]:
    for cell in cells:
        if isinstance(cell, str):
            cell = printable(cell)
            yield f"'{cell}" if cell.lstrip().startswith(FORMULA_STARTS) else cell
        else:
            yield cell
