"""A plan in a table: in the sheets and rows that fmolp writes, or else in two columns."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.errors import Position, invalid, quoted
from fmolp_cli.files.sheets.body import Body, CellFaults, faults_where
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.sheets.pairs import IsVariable, Pairs, body_from, finite_numbers, joined_keys
from fmolp_cli.files.sheets.plan_columns import read_two_columns
from fmolp_cli.files.sheets.sheet import Sheet
from fmolp_cli.files.sheets.spelling import holds_a_number
from fmolp_cli.files.sheets.totals import PLAIN_TOTAL
from fmolp_cli.files.sheets.values import read_fuzzy_parts
from fmolp_cli.files.table import Remarks

_POINTS = ("fuzzy_a", "fuzzy_b", "fuzzy_c", "fuzzy_d")
_PLAN_NAMES, _BASE = ("scenario", "method"), "(base)"
_MARKER_ROWS = 5
_MOST_KEYS = 8


class PlanCells(NamedTuple):
    pairs: list[Pairs]
    notes: list[str]


def read_plan_cells(
    sheets: Sequence[Sheet], notation: Notation, is_variable: IsVariable, at: Position
) -> PlanCells:
    """Read the family sheets, and from the list of all variables only what has no such sheet."""
    whole = list({(sheet.name, sheet.separator): sheet for sheet in sheets}.values())  # without Excel tables
    notes: list[str] = []
    marked = [found for sheet in whole for found in _family_sheet(sheet, notation, is_variable)]
    listed = next((pairs for sheet in whole for pairs in _saved_list(sheet, notation, at, notes)), None)
    found = [pairs for _, pairs in marked]
    if listed and marked:
        families = tuple(f"{family}[" for family, _ in marked if family)
        values = {
            name: points
            for pairs in found
            for name, points in zip(pairs.names, pairs.points.tolist(), strict=True)
        }
        rest = np.array([name not in values and not name.startswith(families) for name in listed.names], bool)
        entries = zip(listed.names, listed.points.tolist(), rest, strict=True)
        if edited := [name for name, points, own in entries if not own and values.get(name) != points]:
            notes.append(
                f"{listed.body.sheet.title} differs on {quoted(edited, most=4)}: the family sheets win"
            )
        listed = listed.only(rest)
    if listed:
        found.append(listed)
    if not found:
        pairs = read_two_columns(sheets, notation, is_variable, at)
        totals = np.array([_is_total(name, name, is_variable) for name in pairs.names], bool)
        notes += [f"in {pairs.body.sheet.title}, totals are left out"] * bool(totals.any())
        found.append(pairs.only(~totals))
    return PlanCells([pairs.only(~np.isnan(pairs.points[:, 0])) for pairs in found], notes)


def _is_total(label: str, name: str, is_variable: IsVariable) -> bool:
    return bool(PLAIN_TOTAL.fullmatch(label.strip(","))) and not is_variable(name)


def _family_sheet(sheet: Sheet, notation: Notation, is_variable: IsVariable) -> Iterator[tuple[str, Pairs]]:
    """Read a sheet that a row marks as a family's, or as that of the variables without indices."""
    head = sheet.head if sheet.name else []
    for row, (cells, below) in enumerate(pairwise(head[: _MARKER_ROWS + 1])):
        mark, family, form = (*cells, "", "")[:3]
        values = [column for column, cell in enumerate(below) if column and cell in ("value", _POINTS[0])]
        if mark == "variables" and not family and "name" in below:
            yield "", _listed(body_from(sheet, row + 2, notation), [below.index("name")])
        elif mark == "variable" and family and form == "columns":
            yield family, _matrix(body_from(sheet, row + 2, notation), family, is_variable)
        elif mark == "variable" and family and values:
            pairs = _listed(body_from(sheet, row + 2, notation), range(values[-1]))
            totals = np.array(
                [_is_total(keys, f"{family}[{keys}]", is_variable) for keys in pairs.names], bool
            )
            yield family, pairs._replace(names=[f"{family}[{keys}]" for keys in pairs.names]).only(~totals)


def _saved_list(sheet: Sheet, notation: Notation, at: Position, notes: list[str]) -> Iterator[Pairs]:
    """Read a result's table of variables, which is a sheet of its workbook or some rows of its CSV."""
    headings = [cell.strip() for cell in sheet.head[0]] if sheet.head else []
    if "name" not in headings or not {"value", _POINTS[0]} & set(headings):
        return
    body, table = body_from(sheet, 1, notation), sheet.name
    if headings[0] == "table":
        tables = np.array(joined_keys(body, [0]))
        table = "variables" if "variables" in tables else "plans"
        body = body.only(tables == table)
        if not len(body):
            raise invalid(f"{sheet.title} holds no plan: give what `fmolp solve` wrote", at)
    if table == "plans" and (column := next((name for name in _PLAN_NAMES if name in headings), None)):
        plans = np.array(joined_keys(body, [headings.index(column)]))
        if _BASE in plans:
            notes.append(f"of the plans in {sheet.title}, the base plan is read")
            body = body.only(plans == _BASE)
        elif len(names := dict.fromkeys(plans.tolist())) > 1:
            advice = "keep the rows of one, or give what `fmolp solve` wrote"
            raise invalid(f"{sheet.title} holds the plans of {quoted(names, most=4)}: {advice}", at)
    elif table != "variables":
        return
    yield _listed(body, [headings.index("name")])


def _listed(body: Body, keys: Sequence[int]) -> Pairs:
    """Read the column `value`, and the four points of a fuzzy variable."""
    places = {heading: column for column, heading in enumerate(body.headings) if column not in keys}
    points, faults = np.full((len(body), 4), np.nan), list[CellFaults]()
    columns = np.full(len(body), places.get("value", 0))
    if "value" in places and len(body):
        points[:], faults = finite_numbers(body, places["value"])
    if places.keys() >= set(_POINTS) and len(body):
        parts = [places[heading] for heading in _POINTS]
        body.notation = body.notation._replace(spreads=False)  # a result always holds points
        fuzzy = read_fuzzy_parts(body, parts, Remarks())
        given = ~np.logical_and.reduce(fuzzy.empty, axis=1)
        both = given & ~np.isnan(points[:, 0]) & (points != fuzzy.points[:, 0]).any(axis=1)
        faults += [
            *fuzzy.faults,
            *faults_where(fuzzy.empty & given[:, None], parts, "the cell is empty: fill in all four points"),
            *faults_where(np.isinf(fuzzy.points[:, :, 0]), parts[:1], "a plan is finite: write a number"),
            CellFaults(np.flatnonzero(both), parts[0], "the row has a `value` too: keep one of the two"),
        ]
        points[given], columns[given] = fuzzy.points[given, 0], parts[0]
    body.refuse([*body.overlong_rows, *faults])
    return Pairs(body, joined_keys(body, keys), points, np.arange(len(body)), columns)


def _matrix(body: Body, family: str, is_variable: IsVariable) -> Pairs:
    """Read a family whose last index heads the columns, after a column for each other index."""
    top = body.only(np.arange(min(len(body), 10)))

    def known(keys: int) -> int:
        starts = joined_keys(top, range(keys))
        return sum(
            is_variable(f"{family}[{start},{last}]") for start in starts for last in top.headings[keys:][:10]
        )

    keys = max(range(1, min(len(body.headings), _MOST_KEYS + 1)), key=known)
    starts = joined_keys(body, range(keys))
    columns = [
        column
        for column, last in enumerate(body.headings)
        if column >= keys and starts and (last or holds_a_number(body.column(column)))
        if not _is_total(last, f"{family}[{starts[0]},{last}]", is_variable)
    ]
    read = [finite_numbers(body, column) for column in columns]
    body.refuse(fault for _, faults in read for fault in faults)
    names = [f"{family}[{start},{body.headings[column]}]" for column in columns for start in starts]
    totals = np.array(
        [_is_total(start, name, is_variable) for start, name in zip(starts, names, strict=False)], bool
    )
    points = np.concatenate([np.zeros((0, 4)), *(points for points, _ in read)])
    rows, places = (
        np.tile(np.arange(len(body)), len(columns)),
        np.repeat(np.array(columns, np.intp), len(body)),
    )
    return Pairs(body, names, points, rows, places).only(~np.tile(totals, len(columns)))
