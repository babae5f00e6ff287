"""Charts that Excel draws from the cells, so that they follow an edit. Their titles are cells too."""

from typing import Any

import numpy as np

from fmolp_cli.report.formats.xlsx.book import Book
from fmolp_cli.report.formats.xlsx.families import HEADINGS_ROW, FamilySheet

SERIES = ("#0072B2", "#E69F00", "#009E73", "#56B4E9", "#CC79A7", "#F0E442", "#D55E00", "#6B7480")
MOST_COLUMNS = 60
GRIDLINES = {"major_gridlines": {"visible": True, "line": {"color": "#E3E7EC"}}}


def degree_chart(book: Book, sheet: str, top: int, length: int, column: int) -> Any:
    """Chart a column of degrees, whose heading is in row `top`, against the first column."""
    chart = _chart(book, {"type": "bar"}, [sheet, top, column])
    names, degrees = ([sheet, top + 1, place, top + length, place] for place in (0, column))
    chart.add_series(
        _series(names, degrees, SERIES[0]) | {"data_labels": {"value": True, "num_format": "0.000"}}
    )
    chart.set_y_axis({"reverse": True})
    chart.set_x_axis({"min": 0, "max": 1, "num_format": "0.0", **GRIDLINES})
    chart.set_legend({"none": True})
    return chart


def can_chart(family: FamilySheet) -> bool:
    down, across = len(family.values), len(family.headings)
    if not np.nan_to_num(family.values).any():
        return False
    if family.is_matrix:
        return len(family.keys) == 1 and down <= len(SERIES) and across <= MOST_COLUMNS
    return across == 1 and down <= MOST_COLUMNS


def plan_chart(book: Book, family: FamilySheet) -> Any:
    """Chart a matrix as its rows stacked, and a list as a column for each member."""
    sheet, left = family.sheet, len(family.keys)
    chart = _chart(book, {"type": "column", "subtype": "stacked"}, [sheet, 0, 0])
    chart.set_y_axis(GRIDLINES)
    first, last, right = HEADINGS_ROW + 1, HEADINGS_ROW + len(family.values), left + len(family.headings) - 1
    if not family.is_matrix:
        chart.add_series(
            _series([sheet, first, 0, last, left - 1], [sheet, first, left, last, left], SERIES[0])
        )
        chart.set_legend({"none": True})
        return chart
    members = [sheet, HEADINGS_ROW, left, HEADINGS_ROW, right]
    for row, colour in zip(range(first, last + 1), SERIES, strict=False):
        chart.add_series(_series(members, [sheet, row, left, row, right], colour) | {"name": [sheet, row, 0]})
    return chart


def _chart(book: Book, kind: dict[str, str], title: list[object]) -> Any:
    chart = book.workbook.add_chart(kind)
    chart.set_title({"name": title, "name_font": {"size": 11}})
    return chart


def _series(categories: list[object], values: list[object], colour: str) -> dict[str, object]:
    return {"categories": categories, "values": values, "fill": {"color": colour}, "gap": 50}
