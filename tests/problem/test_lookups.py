"""Keys and members that do not match, and members out of order, never pass in silence."""

import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading

NEEDS = """
    sets: {{items: [bolt, nut], days: {days}}}
    data:
      need: {table}
    variables: {{x: {{over: [items, days]}}}}
    objectives: {{z: {{minimize: "sum(x[i, d] for i in items for d in days)"}}}}
    constraints:
      cover: {{for: "i in items, d in days{only}", expr: "x[i, d] >= {needed}"}}
"""


def needs(table, needed="need[i, d]", days="[Mon, Tue]", only=""):
    return NEEDS.format(table=table, needed=needed, days=days, only=only)


@pytest.mark.parametrize(
    ("table", "needed", "says"),
    [
        ("{bolt: {Mon: 1, tue: 2}, default: 0}", "need[i, d]", "`tue` belong to no set"),
        ("{bolt: {Mon: 1, Tue: 2}, default: 0}", "need[d, i]", "in the order `need[items, days]`"),
    ],
)
def test_a_default_that_hides_entries_gets_a_warning(load_text, table, needed, says):
    (warning,) = fmolp.solve(load_text(needs(table, needed))).warnings
    assert warning.startswith("line 8: ") and says in warning


def test_the_warning_outlives_a_change_of_data(load_text):
    problem = load_text(needs("{bolt: {Mon: 1, tue: 2}, default: 0}"), set={"need[bolt,Mon]": 3})
    assert len(loading.validate(problem)) == 1


def test_a_sparse_table_gets_none(load_text):
    assert loading.validate(load_text(needs("{bolt: {Mon: 1}, default: 0}"))) == ()


@pytest.mark.parametrize(
    ("rows", "needed", "says"),
    [
        ("bolt,Mon,1", "need[d, i]", "in `need.csv`: its subscripts go in the order `need[items, days]`"),
        ("bolt,1,1", "need[i, d]", "its keys read `1`"),
    ],
)
def test_a_missing_entry_names_its_cause(refused, tmp_path, rows, needed, says):
    (tmp_path / "need.csv").write_text(f"item,day,need\n{rows}\n")
    assert says in refused(needs("{file: need.csv, index: [item, day], value: need}", needed))[0].message


def test_dates_match_however_they_are_written(load_text):
    table, days = "{bolt: {31.01.2027: 2, 01.02.2027: 5}}", "[2027-01-31, 2027-02-01]"
    problem = load_text(needs(table, "need['bolt', d] + need['bolt', 2027-02-01]", days))
    assert fmolp.solve(problem).objectives["z"].value == pytest.approx(2 * (7 + 10))


@pytest.mark.parametrize("days", [("1", "3", "2"), ("2027-01-01", "2027-03-01", "2027-02-01")])
def test_a_step_along_unsorted_rows_is_refused_but_not_along_a_list(load_text, refused, tmp_path, days):
    (tmp_path / "days.csv").write_text("\n".join(["day", *days]))
    steps = {"table": 1, "needed": "x[i, d - 1] + need", "only": f" if d != '{days[0]}'"}
    (fault,) = refused(needs(days="{file: days.csv, column: day}", **steps))
    assert f"`{days[1]}` before `{days[2]}`" in fault.message
    listed = fmolp.solve(load_text(needs(days=f"[{', '.join(days)}]", **steps)))
    assert listed.variables[f"x[nut,{days[2]}]"] == pytest.approx(2)


def test_a_bound_on_a_misspelt_name_in_an_lp_file_gets_a_warning(tmp_path):
    path = tmp_path / "a.lp"
    path.write_text("Maximize\n obj: petrol\nSubject To\n c: petrol <= 9\nBounds\n petrl <= 6\nEnd\n")
    (warning,) = loading.validate(fmolp.load(path))
    assert "`petrl`" in warning and "did you mean `petrol`?" in warning
