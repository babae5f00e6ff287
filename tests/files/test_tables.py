"""How a table may be laid out, and the faults of its rows and columns."""

import csv
import io
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fmolp_cli.base.errors import InvalidInput, Position
from fmolp_cli.base.members import Domain
from fmolp_cli.files.tables import TableSource

COSTS = {"Río Sur": 1234.5, "Oslo": -2.0}
MARKETS = Domain("markets", ["Oslo", "7"])
reusing_files = settings(
    max_examples=150,
    deadline=None,
    derandomize=True,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


@pytest.mark.parametrize(
    "text",
    [
        "plant,cost\nRío Sur,1234.5\nOslo,-2",
        "plant\tcost\nRío Sur\t1234.5\nOslo\t-2\n",
        "plant|cost\nRío Sur|1234.5\nOslo|-2\n",
        "plant;cost\nRío Sur;1234,5\nOslo;-2,0\n",
        "sep=;\nplant;cost\nRío Sur;1.234,5\nOslo;-2\n",
        '"plant", "cost"\n"Río Sur", "1,234.5"\n"Oslo", "-2"\n',
        " Plant , COST \n Río\xa0 Sur , 1234.5 \nOslo,-2\n",
        "\n\nplant,cost\n\nRío Sur,1234.5\n , \n   \nOslo,-2\n,\n,\n",
        "Costs, by plant\nExported, today\nBy, us\nplant;cost\nRío Sur;1234,5\nOslo;-2,0\n",
        "Costs,,\n,,\n,plant,cost\n,Río Sur,1234.5\n,Oslo,-2\n",
        "cost,note,plant,\n1234.5,a;b;c,Río Sur,\n-2,,Oslo,\n",
        "plant,cost\nRío Sur,1234.5,\nOslo,-2,,\n",
        'plant,cost,note\n"Río\nSur",1234.5,"a ""b"", c"\nOslo,-2,5" pipe\n,,a note below\n',
        "plant,Cost,cost\nRío Sur,0,1234.5\nOslo,0,-2\n",
    ],
)
def test_layouts_give_the_same_table(read, text):
    assert read(text) == COSTS


def test_members_are_distinct_and_in_order(tables, saved):
    source = TableSource(saved("Week\n\nweek,x\n007,1\n2.0,1\n7,1\n2,1\nNA,1\n"), None, None)
    weeks = tables.members(source, "week", "weeks")
    assert (weeks.name, weeks.labels, weeks.place("7.0")) == ("weeks", ["007", "2.0", "NA"], 0)


def test_lists_side_by_side_may_differ_in_length(tables, saved):
    source = TableSource(saved("plant,market\nA,X\n,Y\n,Z\n"), None, None)
    assert tables.members(source, "plant", "plants").labels == ["A"]
    assert tables.members(source, "market", "markets").labels == ["X", "Y", "Z"]


def test_a_file_is_read_once(tables, saved):
    source = TableSource(saved("plant,cost\nA,1\n"), None, None)
    tables.members(source, "plant", "plants")
    Path(source.path).unlink()
    assert tables.long(source, ["plant"], ["cost"], False)[1].tolist() == [[1]]


def test_without_values_each_pair_is_one(read):
    assert read("from,to\nA,B\nB,A\n", ["from", "to"], []) == {"A,B": 1, "B,A": 1}


def test_fuzzy_numbers_from_columns(read):
    text = "plant,a,b,c,d\nA,4,5,6,7\n"
    assert read(text, value="abc") == {"A": (4, 5, 5, 6)}
    assert read(text, value="abcd") == {"A": (4, 5, 6, 7)}
    assert read(text, value="cab", spreads=True) == {"A": (2, 6, 6, 11)}
    assert read(text, value="cdab", spreads=True) == {"A": (2, 6, 7, 12)}
    assert read(text, value="aaa") == {"A": 4}


@pytest.mark.parametrize(
    ("row", "options", "advice"),
    [
        ("5,1,2", {}, "notation: spreads"),
        ("5,-1,2", {"spreads": True}, "spreads 0 or more"),
        ("1,,3", {"skip_empty": True}, "all parts"),
        ("1,tri(1,2,3),3", {}, "crisp"),
    ],
)
def test_wrong_parts_of_a_fuzzy_number(read, faults, row, options, advice):
    (fault,) = faults(read, f"plant,a,b,c\nA,{row}\n", value="abc", **options)
    assert advice in fault.message
    assert fault.position.line == 2


def test_empty_cells_are_left_out_only_on_request(read, faults):
    text = "plant,cost\nA,\nB,2\nC\n"
    assert read(text, skip_empty=True) == {"B": 2}
    assert read("plant,cost\nA,\n", skip_empty=True) == {}
    assert [fault.position.line for fault in faults(read, text)] == [2, 4]


def test_every_fault_names_its_row_and_column(read, faults):
    found = faults(read, 'Title\n\nplant,note,cost\n1,"a,\nb",5\nB,"c,d",  abc\n,,3\n1.0,,4\n#REF!,,1\n')
    assert [fault.position[1:3] for fault in found] == [(6, 11), (7, 1), (8, 1), (9, 1)]
    assert found[0].position.text == 'B,"c,d",  abc'
    assert found[0].message.startswith("row 6, column `cost`: `abc` is not a number")
    assert "row 7, column `plant`: the cell is empty" in found[1].message
    assert "`1` repeats row 4" in found[2].message
    assert "spreadsheet error" in found[3].message


def test_many_faults_are_counted(read, faults):
    found = faults(read, "plant,cost\nQ,1\n" + "".join(f"P{n},x\n" for n in range(50)))
    assert len(found) == 21
    assert found[-1].message.startswith("30 more faults")


@pytest.mark.parametrize(
    ("text", "line", "finding"),
    [
        ("plant,cost\nA,1\nB,1,234\n", 3, "more than the header's 2 cells"),
        ("plant,cost\nA,2,5\nB,3,5\n", 2, "more than the header's 2 cells"),
        ("plant,cost,\nA,2,5,\n", 2, "more than the header's 3 cells"),
        ('plant,cost,note\nA,1,"open\nB,2,x\n', 2, "close its quote"),
        ('plant,cost,note\nA,1,"open\nB,2,x\nC,3,"open\nD,4,y\n', 2, "close its quote"),
        ("plant,cost,cost\nA,1,2\n", 1, "same heading"),
        ("plant\tcost\nA\t1.200\nB\t800\n", 2, "ambiguous"),
        ("plant,cost\n1.1,1\n1.10,2\n", 3, "one member"),
        ("plant,cost\n,2\nA,1\n", 2, "empty"),
    ],
)
def test_rows_that_would_be_misread_are_refused(read, faults, text, line, finding):
    fault = faults(read, text)[0]
    assert fault.position.line == line
    assert finding in fault.message


def test_a_member_may_be_called_total(read):
    assert read("plant,cost\nA,1\nB,2\nTotal,4\n") == {"A": 1, "B": 2, "Total": 4}


@pytest.mark.parametrize(
    ("text", "options", "finding"),
    [
        ("Title\nplant,cots\nA,1\n", {}, "no column `cost` in row 2: did you mean `cots`?"),
        ("site;price\nA;1\n", {}, "its columns are `site` and `price`"),
        ("", {}, "is empty"),
        ("plant,cost\n", {}, "no rows"),
        ("plant,cost\nA,1\n", {"sheet": "Costs"}, "only a workbook has sheets"),
        ("plant,a,b\nA,1,2\n", {"value": "ab"}, "3 or 4"),
    ],
)
def test_faults_of_the_whole_table_point_at_the_problem_file(read, faults, text, options, finding):
    (fault,) = faults(read, text, **options)
    assert finding in fault.message
    assert fault.position == Position("problem.yaml", 7, 3)


@pytest.mark.parametrize("corner", ["plant", ""])
def test_a_matrix_takes_the_columns_named_after_members(tables, saved, corner):
    source = TableSource(saved(f"{corner},7.0,OSLO,note\nA,1,2,x\nB,3,tri(4,5,6),y\n"), None, None)
    index, values, *_ = tables.matrix(source, ["plant"], MARKETS, False)
    assert index.domains[1] is MARKETS
    assert [index.members(entry) for entry in range(4)] == [
        ["A", "Oslo"],
        ["A", "7"],
        ["B", "Oslo"],
        ["B", "7"],
    ]
    assert values.tolist() == [[2] * 4, [1] * 4, [4, 5, 5, 6], [3] * 4]


def test_gaps_in_a_matrix_need_a_default(tables, saved, faults):
    source = TableSource(saved("plant,7\nA,\nB,3\n"), None, None)
    index, values, *_ = tables.matrix(source, ["plant"], MARKETS, True)
    assert (index.members(0), values.tolist()) == (["B", "7"], [[3]])
    assert "no column `Oslo`" in faults(tables.matrix, source, ["plant"], MARKETS, False)[0].message
    assert (
        "row 2, column `7`" in faults(tables.matrix, source, ["plant"], Domain("m", ["7"]), False)[0].message
    )
    assert "no column `X`" in faults(tables.matrix, source, ["plant"], Domain("m", ["X"]), True)[0].message


def test_a_long_file_keeps_its_rows_through_irregular_stretches(read, faults):
    rows = [f"P{n},{n}.5,x" for n in range(30_000)]
    rows[9_000] += "\n"
    rows[15_000] = "P15000,15000.5"
    rows[22_000] = 'P22000,22000.5,"a\nb"'
    text = "plant,cost,note\n" + "\n".join(rows)
    assert read(text) == {f"P{n}": n + 0.5 for n in range(30_000)}
    assert faults(read, text + "\nQ,oops")[0].position[1:] == (30_004, 3, "Q,oops")


@reusing_files
@given(
    st.dictionaries(st.text('ab,;"()[]|é', min_size=1, max_size=6), st.floats(-1e9, 1e9), min_size=1),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_is_read_back(read, costs, separator, quoting):
    text = io.StringIO()
    rows = [("plant", "cost", "again"), *((name, cost, name[::-1]) for name, cost in costs.items())]
    csv.writer(text, delimiter=separator, quoting=quoting).writerows(rows)
    assert read(text.getvalue(), decimal=".") == costs


@reusing_files
@given(st.lists(st.sampled_from([*',,;\t\n\n"()[] .-/$é1', "234", "tri", "e9", "Total", "plant", "cost"])))
def test_any_text_gives_finite_numbers_or_a_placed_fault(read, pieces):
    try:
        values = read("plant,cost\nfirst,1\n" + "".join(pieces))
    except InvalidInput as error:
        assert all(fault.position.line for fault in error.errors)
    else:
        assert np.isfinite(list(values.values())).all()
