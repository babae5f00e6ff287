"""A pandas or Polars frame in place of a table's file."""

import datetime

import numpy as np
import pandas as pd
import pytest

from fmolp_cli.base.errors import Position
from fmolp_cli.base.members import Domain
from fmolp_cli.files.sheets.frame import FrameSheet
from fmolp_cli.files.tables import TableSource


def source(frame):
    return TableSource("cost", None, Position("data.cost.file"), frame=frame)


@pytest.fixture(params=["pandas", "polars"])
def frame_of(request):
    return pytest.importorskip(request.param).DataFrame


def test_keys_may_be_text_numbers_or_dates(tables, frame_of):
    days = [datetime.datetime(2025, 1, day) for day in (30, 31)]
    frame = frame_of({"site": ["A", "B"], "week": [1, 2], "day": days, "cost": [0.1 + 0.2, np.inf]})
    table = tables.long(source(frame), ["site", "week", "day"], ["cost"], False)
    assert table.members.members(1) == ["B", "2", "2025-01-31"]
    assert table.values.tolist() == [[0.1 + 0.2], [np.inf]]


def test_numbers_never_become_text(tables, frame_of, monkeypatch):
    spelt, text = [], FrameSheet.text
    monkeypatch.setattr(FrameSheet, "text", lambda sheet, column: spelt.append(column) or text(sheet, column))
    frame = frame_of({"site": ["A", "B", "Total"], "a": [1, 2, 3], "b": [2, 3, 5], "c": [4.5, 5, 9.5]})
    table = tables.long(source(frame), ["site"], ["a", "b", "c"], False)
    assert (table.values.tolist(), spelt) == ([[1, 2, 2, 4.5], [2, 3, 3, 5]], [0])


def test_a_gap_needs_a_default_and_is_named_by_its_row(tables, frame_of, faults):
    frame = frame_of({"site": ["A", "B"], "cost": [1.0, None]})
    assert tables.long(source(frame), ["site"], ["cost"], True).values.tolist() == [[1]]
    (fault,) = faults(tables.long, source(frame), ["site"], ["cost"], False)
    assert str(fault).startswith(
        "data.cost.file: the frame of `cost`, row 1, column `cost`: the cell is empty"
    )
    assert "did you mean `cost`" in faults(tables.long, source(frame), ["site"], ["costs"], False)[0].message


def test_cells_may_be_flags_words_or_fuzzy_numbers(tables, frame_of):
    frame = frame_of({"site": ["A"], "open": [True], "region": ["N W"], "cost": [(1.0, 2.5, 3.0)]})
    read = {name: tables.long(source(frame), ["site"], [name], False) for name in ("open", "region", "cost")}
    assert read["open"].values.tolist() == [[1]]
    assert read["region"].text.words.labels == ["N W"]
    assert read["cost"].values.tolist() == [[1, 2.5, 2.5, 3]]


@pytest.mark.parametrize("name", ["site", None])
def test_an_index_heads_the_rows_of_a_matrix(tables, name):
    frame = pd.DataFrame([[1, 2]], index=pd.Index(["A"], name=name), columns=[7, 8], dtype="Int64")
    table = tables.matrix(source(frame), ["site"], Domain("weeks", ["8", "7"]), False)
    assert (table.members.members(0), table.values.tolist()) == (["A", "8"], [[2], [1]])


def test_the_levels_of_an_index_are_columns(tables):
    frame = pd.DataFrame({"site": ["A", "A"], "week": [1, 2], "cost": [3, 4]}).set_index(["site", "week"])
    assert tables.members(source(frame), "week", "weeks").labels == ["1", "2"]
    assert tables.long(source(frame["cost"]), ["week", "site"], ["cost"], False).members.members(1) == [
        "2",
        "A",
    ]


def test_what_is_no_frame_is_refused(tables, faults):
    assert "not this `set`" in faults(tables.members, source({1}), "site", "sites")[0].message
