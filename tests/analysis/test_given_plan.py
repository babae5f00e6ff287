"""Plans read back from fmolp's own files, and from tables that people keep."""

import openpyxl
import pytest

import fmolp_cli as fmolp
from fmolp_cli.analysis.plans.given_plan import read_partial_plan
from fmolp_cli.model.model import build_model

PROBLEM = """
    sets: {sites: [North, "Rome, IT"], weeks: [1, 2], shifts: [day, value]}
    data: {limit: {North: 3, "Rome, IT": 1.234}}
    variables:
      make: {for: "s in sites, w in weeks", max: "limit[s] * w", label: Production}
      crew: {over: [sites, weeks, shifts], max: 2}
      open: {over: sites, type: binary}
      spare: {max: 7}
      stock: {type: fuzzy-triangular, min: 1, max: 3}
    objectives:
      output: {maximize: "sum(make) + sum(crew) + sum(open) + spare + stock"}
    scenarios: {tight: {set: {spare.max: 1}}}
"""
OUTPUT = 3 * (3 + 1.234) + 16 + 2 + 7 + 3


@pytest.fixture
def problem(load_text):
    return load_text(PROBLEM)


@pytest.fixture
def edited(problem, tmp_path):
    """Save the optimal plan as a workbook, and write the given cells of one sheet."""

    def edit(sheet, **cells):
        fmolp.solve(problem, solver="highs").save(path := tmp_path / "plan.xlsx")
        book = openpyxl.load_workbook(path)
        for cell, value in cells.items():
            book[sheet][cell] = value
        book.save(path)
        return path

    return edit


@pytest.fixture
def stated(problem, tmp_path):
    """Read a plan from a path or from the text of a CSV file, as a mapping of what it states."""

    def read(given, notes=None):
        if isinstance(given, str):
            (tmp_path / "plan.csv").write_text(given, encoding="utf-8")
            given = tmp_path / "plan.csv"
        model = build_model(problem)
        x, listed = read_partial_plan(model, given, notes=notes)
        points = x[model.columns.of_point].tolist()
        return {name: points[at] for at, name in enumerate(problem.variables.names) if listed[at]}

    return read


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "json"])
@pytest.mark.parametrize("command", [fmolp.solve, fmolp.scenarios])
def test_a_saved_result_gives_its_plan_back(problem, tmp_path, command, suffix):
    command(problem, solver="highs").save(path := tmp_path / f"plan.{suffix}")
    judged = fmolp.evaluate(problem, path, solver="highs")
    assert judged.objectives["output"].value == pytest.approx(OUTPUT)
    assert not any("leaves out" in warning for warning in judged.warnings)


def test_an_edit_of_a_family_sheet_changes_the_plan(problem, edited):
    judged = fmolp.evaluate(problem, edited("Production", C5=4), solver="highs")
    assert judged.variables["make[North,2]"] == 4
    assert judged.objectives["output"].value == pytest.approx(OUTPUT - 2)


def test_family_sheets_win_and_a_blank_cell_states_nothing(edited, stated):
    notes = []
    plan = stated(edited("Production", B5=None, C5=1), notes)
    assert "make[North,1]" not in plan and plan["make[North,2]"] == [1] * 4
    assert "`make[North,1]` and `make[North,2]`: the family sheets win" in notes[0]


def test_totals_added_to_a_family_sheet_are_no_variables(edited, stated):
    plan = stated(edited("Production", A7="Total", B7=4.234, D4="Total", D5=9))
    assert len(plan) == 16


@pytest.mark.parametrize(
    ("sheet", "cells", "finding"),
    [
        ("Production", {"B6": "lots"}, "(cell B6): `lots` is not a number"),
        ("Production", {"B6": "inf"}, "(cell B6): a plan is finite"),
        ("Production", {"A5": "Nort"}, "(cell B5): the problem has no variable `make[Nort,1]`: did you mean"),
        ("Production", {"A7": "North", "C7": 1}, "(cell C7): `make[North,2]` is repeated, after sheet"),
        ("Plan", {"B6": 5}, "the row has a `value` too"),
    ],
)
def test_a_fault_names_its_sheet_and_cell(edited, stated, sheet, cells, finding):
    with pytest.raises(fmolp.InvalidInput) as error:
        stated(edited(sheet, **cells))
    message = error.value.errors[0].message
    assert message.startswith(f"sheet `{sheet}`") and finding in message


@pytest.mark.parametrize(
    "text",
    [
        "make[North,1],1.5\nstock,tri(1,2,3)\n",
        'name,value\n"make[North,1]",1.5\nstock,"(1, 2, 3)"\n',
        "Plan\n\nVariable;Plan 2025\nmake[North,1];1,5\nstock;(1;2;3)\n",
        "make[North, 1];1,5\nstock;(1;2;3)\n",
        "Quantity,Item,Remarks\n1.5,make[North,1],as last week\ntri(1,2,3),stock,\n3.5,Total,\n",
        "no,note,value,variable,max\n1,,1.5,make[North,1],9\n2,new,tri(1,2,3),stock,9\n",
    ],
)
def test_two_columns_among_others(stated, text):
    assert stated(text) == {"make[North,1]": [1.5] * 4, "stock": [1, 2, 2, 3]}


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("spare,1\nspare,2\n", "repeated, after row 1"),
        ("spar,1\nstock,2\n", "did you mean `spare`"),
        ("spare,\nstock,2\n", "empty"),
        ("spare,n/a\nstock,2\n", "not a number"),
        ("spare,1,5\n", "two columns"),
        ("name,old,new\nspare,1,5\n", "any of `old` and `new`"),
        ("spare\nstock\n", "two columns"),
        ("name,value\n", "no rows"),
        ("point,cost,time\n1,2,3\n", "names a variable"),
        ("table,method,name,value\nplans,a,spare,1\nplans,b,spare,2\n", "the plans of `a` and `b`"),
    ],
)
def test_a_wrong_table_is_refused(stated, text, finding):
    with pytest.raises(fmolp.InvalidInput, match=finding):
        stated(text)


def test_a_family_that_is_left_out_points_to_fix(problem):
    judged = fmolp.evaluate(problem, {"spare": 1}, solver="highs")
    assert any("--fix" in warning for warning in judged.warnings)
