"""CSV read back by pandas, and xlsx by openpyxl."""

import io
import math
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest

import fmolp_cli
from fmolp_cli.report import render
from fmolp_cli.report.formats import xlsx
from tests.report.cases import ESCAPED, HOSTILE, RESULTS, problem, result, solved, text_of


def records(shown, table=None):
    frame = pd.read_csv(io.StringIO(text_of(shown, "csv")))
    return frame[frame.table == table] if table else frame


def workbook(shown):
    return openpyxl.load_workbook(io.BytesIO(render(shown, "xlsx")))


@pytest.mark.parametrize("kind", RESULTS)
def test_every_result_reads_back_with_distinct_headers(kind):
    frame = records(kind)
    assert len(frame)
    assert list(frame.columns) == text_of(kind, "csv").splitlines()[0].split(",")
    assert "value" not in frame or frame.value.dtype == float
    book = workbook(result(kind))
    assert book.sheetnames[0] == "Answer"
    finding, *sheets = book.worksheets[book.sheetnames.index("finding") :]
    assert finding["A4"].value
    assert {sheet.title for sheet in sheets} >= set(frame.table)
    for sheet in sheets:
        header = [cell.value for cell in sheet[1]]
        assert all(header) and len(set(header)) == len(header)
        assert sheet.freeze_panes == "B2"


def test_csv_holds_a_solution_at_full_precision():
    shown = solved("variables: {x: {min: -inf}}\nobjectives: {z: {maximize: x}}\nconstraints: [3 x <= -1]")
    assert records(shown, "variables").value.item() == pytest.approx(-1 / 3, rel=1e-15)
    goals = records("solution", "goals").set_index("name")
    assert goals.loc["room", ["value", "worst", "aspiration", "degree"]].tolist() == pytest.approx(
        [9.6, 12, 8, 0.6]
    )
    assert records("solution", "summary").set_index("name").text["status"] == "optimal"


def test_csv_of_a_sweep_is_a_row_for_each_point():
    frame = records("sweep")
    assert frame["room.rhs"].tolist() == list(range(-6, 13, 3))
    assert frame.satisfaction.tolist() == pytest.approx(
        [math.nan, 0.05, 0.2, 0.35, 0.5, 0.65, 0.75], nan_ok=True
    )


def test_plans_are_long_in_csv():
    plans = records("plans", "plans").pivot(index="room.rhs", columns="name", values="value")
    assert plans.x.to_dict() == pytest.approx({4: 3.2, 8: 4.8})


def test_an_open_end_is_infinite():
    assert records("sensitivity", "constraints").set_index("name").range_high["cap"] == math.inf
    assert "∞" in next(
        row for row in workbook(result("sensitivity"))["constraints"].values if row[0] == "cap"
    )


def test_csv_disarms_formulas_and_changes_no_other_name():
    disarmed = {"=1+1": "'=1+1", "@a--b": "'@a--b"}
    assert records("hostile", "variables").name.tolist() == [
        disarmed.get(name, name) for name in [*HOSTILE, ESCAPED]
    ]
    assert "'=1+1" in records("hostile scenarios").columns


def test_an_objective_may_have_the_name_of_a_field():
    text = "variables: {x: {max: 2}}\nobjectives: {status: {maximize: x}, table: {maximize: 2 x}}"
    frame = records(fmolp_cli.sweep(problem(text), "x.max=1,2"))
    assert frame[["table", "status", "status_2", "table_2"]].values.tolist()[1] == ["points", "optimal", 2, 4]


def test_an_indexed_variable_has_a_column_for_each_index():
    header, *rows = workbook(result("indexed"))["variables"].values
    assert header == ("name", "family", "plants", "weeks", "value")
    assert len(rows) == 60
    assert rows[6] == ("ship[North,7]", "ship", "North", 7, 7)


def test_a_set_used_twice_has_two_columns_and_codes_stay_text():
    shown = solved("""
        sets: {nodes: ["007", "008"]}
        variables: {arc: {over: [nodes, nodes], min: 1}, spare: }
        objectives: {z: {minimize: "spare + sum(arc[i, j] for i in nodes for j in nodes)"}}
    """)
    header, *rows = workbook(shown)["variables"].values
    assert header[2:4] == ("nodes", "nodes_2")
    assert (rows[1][2:], rows[4]) == (("007", "008", 1), ("spare", "spare", None, None, 0))


def test_names_stay_text_in_a_workbook():
    book = workbook(replace(result("hostile"), name="=2+2", warnings=("mind the gap",)))
    assert [row[0] for row in book["variables"].values][1:] == [*HOSTILE, ESCAPED]
    assert not any(cell.data_type == "f" or cell.hyperlink for sheet in book for row in sheet for cell in row)
    assert {("=2+2",), ("Warning: mind the gap",)} <= set(book["finding"].values)


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr(xlsx, "SHEET_ROWS", 50)
    book = workbook(result("indexed"))
    assert (book["variables"].max_row, book["variables 2"].max_row) == (51, 11)
    assert book["variables 2"]["A2"].value == "ship[South,21]"
