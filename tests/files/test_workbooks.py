import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from fmolp_cli.files.tables import TableSource

HEADER = ["plant", "cost"]


def workbook(*rows, change=lambda book: None):
    book = openpyxl.Workbook()
    book.active.title = "Costs"
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def with_formula(*cached):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write(1, 0, "A")
        sheet.write_formula(1, 1, "=2*3", None, *cached)
    return content.getvalue()


def rewritten(content, old, new):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(changed := io.BytesIO(), "w") as target,
    ):
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


def test_a_table_below_a_title_and_beside_notes(read):
    rows = (
        ["Costs"],
        [],
        [None, " Plant", "COST "],
        [None, "Ri\u0301o", 1 / 3, None, "note"],
        [],
        [None, "B", "2,5"],
    )
    assert read(workbook(*rows)) == {"Río": 1 / 3, "B": 2.5}


def test_members_that_are_numbers_or_dates(read):
    members = 1.0, "007", 2.5, datetime.date(2025, 1, 31), datetime.datetime(2025, 2, 1, 6, 30)
    found = read(workbook(HEADER, *([member, 1] for member in members)))
    assert list(found) == ["1", "007", "2.5", "2025-01-31", "2025-02-01 06:30:00"]


def test_stored_numbers_ignore_the_decimal_mark(read, faults):
    assert read(workbook(HEADER, ["A", 1.234], ["B", "1.234"]), decimal=",") == {"A": 1.234, "B": 1234}
    assert "ambiguous" in faults(read, workbook(HEADER, ["A", 2.5], ["B", "1,234"]))[0].message


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    rows = ["plant", "to", "cost"], ["A", "X", 1], [None, "Y", 2]
    content = workbook(*rows, change=lambda book: book.active.merge_cells("A2:A3"))
    assert read(content, ["plant", "to"]) == {"A,X": 1, "A,Y": 2}


def test_formulas_give_their_saved_values(read):
    assert read(with_formula(6)) == {"A": 6}
    assert read(rewritten(with_formula(0), b' fullCalcOnLoad="1"', b"")) == {"A": 0}


@pytest.mark.parametrize(
    ("content", "finding"),
    [
        (workbook(HEADER, ["A", "=2*3"]), "without its value"),
        (with_formula(), "without its value"),
        (with_formula("#DIV/0!"), "#DIV/0!"),
        (workbook(HEADER, ["A", "#N/A"]), "#N/A"),
        (rewritten(with_formula("#REF!"), b"#REF!", b"#SPILL!"), "#SPILL!"),
        (workbook(HEADER, ["A", datetime.date(2025, 5, 1)], ["B", 1]), "is a date"),
        (workbook(HEADER, ["A", True], ["B", 1]), "not a number"),
    ],
    ids=range(7),
)
def test_a_cell_without_a_number_never_takes_the_default(read, faults, content, finding):
    (fault,) = faults(read, content, skip_empty=True)
    assert finding in fault.message
    assert "row 2, column `cost` (cell B2)" in fault.message
    assert fault.position[1:3] == (2, 2)


def test_sheets_are_found_by_name_or_by_their_columns(read, faults):
    def add_sheets(book):
        book.create_sheet("Notes", 0).append(["About these costs"])
        for title, at, cost in ("Old", 0, 5), ("Next year", 3, 9):
            book.create_sheet(title, at).append(HEADER)
            book[title].append(["A", cost])
        book["Old"].sheet_state = "hidden"
        book.active = 1

    content = workbook(HEADER, ["A", 1], change=add_sheets)
    assert read(content) == {"A": 1}
    assert read(content, sheet="next YEAR") == {"A": 9}
    assert read(content, sheet="Old") == {"A": 5}
    assert "did you mean `Costs`" in faults(read, content, sheet="Cots")[0].message


@pytest.mark.parametrize(
    ("content", "finding"),
    [
        (workbook(HEADER, ["A", 1])[:900], "damaged"),
        (rewritten(workbook(HEADER, ["A", 1]), b"</sheetData>", b"<"), "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "save it as xlsx"),
        (workbook(), "is empty"),
        (
            workbook(HEADER, change=lambda book: book.active.cell(1_000_000, 16_000, 1)),
            "FMOLP_MAX_FILE_BYTES",
        ),
    ],
    ids=range(5),
)
def test_workbooks_that_cannot_be_read(read, faults, content, finding):
    assert finding in faults(read, content)[0].message


def test_size_is_limited_after_decompression(read, faults, monkeypatch):
    content = workbook(HEADER, *([f"{n}{'x' * 30_000}", 1] for n in range(10)))
    monkeypatch.setenv("FMOLP_MAX_FILE_BYTES", "100000")
    assert len(content) < 100_000
    assert "FMOLP_MAX_FILE_BYTES" in faults(read, content)[0].message


def test_no_cell_of_an_uncalculated_array_formula_is_zero_or_empty(read, faults):
    def add_formula(book):
        book.active["B2"] = ArrayFormula("B2:B3", "=C2:C3*2")

    with xlsxwriter.Workbook(zeros := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_column(1, 0, "AB")
        sheet.write_array_formula("B2:B3", "{=C2:C3*2}", None, 4)
    blanks = workbook(HEADER, ["A"], ["B"], change=add_formula)
    assert [fault.position.line for fault in faults(read, blanks, skip_empty=True)] == [2, 3]
    assert [fault.position.line for fault in faults(read, zeros.getvalue(), skip_empty=True)] == [3]


def test_an_error_in_another_column_does_no_harm(read):
    content = workbook([*HEADER, "check"], ["A", 1, "#REF!"], ["B", 2, "=1/0"])
    assert read(rewritten(content, b"#REF!", b"#CALC!")) == {"A": 1, "B": 2}


@pytest.mark.parametrize(("gap", "warnings"), [([[]], 0), ([], 1)])
def test_an_excel_table_ends_where_its_frame_does(tables, saved, gap, warnings):
    rows = (
        ["plant", "about"],
        ["x", *HEADER, "cost"],
        ["y", "A", 1, 7],
        [None, "B", 2],
        *gap,
        [None, "Budget", 9],
    )
    content = workbook(
        *rows, change=lambda book: book.active.add_table(Table(displayName="Prices", ref="B2:C4"))
    )
    for sheet in None, "Costs", "Prices":
        table = tables.long(TableSource(saved(content), sheet, None), ["plant"], ["cost"], False)
        assert table.values.tolist() == [[1], [2]]
    assert "cell C3" in table.first_cell
    assert (len(tables.remarks.warnings), len(tables.remarks.notes)) == (warnings, 1 - warnings)
