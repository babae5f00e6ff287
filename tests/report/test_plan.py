"""A plan in the user's words and tables. Every value below is forced by a bound or a cost."""

import csv
import io
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import fmolp_cli
from fmolp_cli.base import text
from fmolp_cli.report import render, render_chart
from fmolp_cli.report.columns.decimals import same_decimals
from tests.report.cases import problem, rows_of, solved, text_of, words_of

# Making costs 2 and each demand must be met, so the plan is the demand: 12,900 pieces at 25,800 EUR.
# The months use 2,100, 3,200, 4,300 and 3,300 hours of 4,000; 300 of a tolerance of 1,000 is degree 0.7.
WORKS = """
name: Works
description: What to make this spring.
sets: {products: [Table, Chair], months: [Mar, Apr, May, Jun]}
data:
  demand:
    Table: {Mar: 100, Apr: 200, May: 300, Jun: 300}
    Chair: {Mar: 2000, Apr: 3000, May: 4000, Jun: 3000}
variables:
  make: {over: [products, months], label: Production, unit: pieces, description: Made in the month.}
objectives:
  cost:
    label: Total cost
    unit: EUR
    minimize: sum(2 make[p, t] for p in products for t in months)
    aspiration: 30000
    tolerance: 5000
constraints:
  sold: {for: "p in products, t in months", expr: "make[p, t] = demand[p, t]"}
  labour:
    label: Labour
    unit: hours
    for: t in months
    expr: sum(make[p, t] for p in products) <= 4000
    tolerance: 1000
scenarios:
  boom: {set: {"demand[Table,Mar]": 150}}
"""


@pytest.fixture(scope="module")
def works():
    return solved(WORKS)


def workbook(shown):
    return openpyxl.load_workbook(io.BytesIO(render(shown, "xlsx")))


def fixed(sets, value, kind="continuous"):
    """Solve for a family `x` that is held at an expression of its indices i, j and k."""
    loops = ", ".join(f"{index} in {name}" for index, name in zip("ijk", sets, strict=False))
    declared = ", ".join(f"{name}: {members}" for name, members in sets.items())
    member = f"x[{', '.join('ijk'[: len(sets)])}]"
    return solved(f"""
        sets: {{{declared}}}
        variables: {{x: {{over: [{", ".join(sets)}], type: {kind}}}}}
        objectives: {{z: {{minimize: "sum({member} for {loops.replace(", ", " for ")})"}}}}
        constraints: {{held: {{for: "{loops}{value[0]}", expr: "{member} >= {value[1]}"}}}}
    """)


def test_a_report_gives_the_cost_the_plan_and_what_holds_it_back(works):
    rows = rows_of(works)
    expected = [
        "Total cost 25,800 EUR",
        "Total cost ↓ 25,800 EUR 35,000 → 30,000 1.000",
        "Labour (worst of 4) ≤ 4,300 hours 5,000 → 4,000 0.700",
        "Production (pieces)",
        "products Mar Apr May Jun",
        "Table 100 200 300 300",
        "Chair 2,000 3,000 4,000 3,000",
        "Labour (hours)",
        "used 2,100 3,200 4,300 3,300",
        "off by +7.5%",
        "Not shown: 8 equalities (--all shows them)",
    ]
    assert [row for row in rows if row in expected] == expected
    assert "every goal is met to at least 70%. Held back by: Labour[May]." in words_of(works)
    assert "sold[Chair,Jun] 3,000 = 3,000" in rows_of(works, all_rows=True)


@pytest.mark.parametrize("format", ["html", "markdown", "latex"])
def test_a_page_stands_alone(works, format):
    page = text_of(works, format)
    for words in "What to make this spring.", "Made in the month.", "problem.yaml", "Production (pieces)":
        assert words in page
    assert "the least degree of all goals" in page
    assert "necessity" not in page


def test_data_keeps_names(works):
    assert '"make[Chair,May]"' in text_of(works, "csv")
    assert not re.search("Production|Total cost|Labour", text_of(works, "csv") + text_of(works, "json"))


def test_backticks_become_code(works):
    warned = replace(works, warnings=("mind `a<b`",))
    assert "mind <code>a&lt;b</code>" in text_of(warned, "html")
    assert r"mind \texttt{a\textless{}b}" in text_of(warned, "latex")
    assert "mind `a<b`" in text_of(warned, "markdown")


def test_latex_tables_have_captions_and_distinct_labels():
    page = text_of(fixed({"a": "1..3", "b": "1..2", "c": "1..2"}, ("", "i")), "latex")
    labels = re.findall(r"\\caption\{.*\}\\label\{(.*)\}", page)
    assert len(set(labels)) == len(labels) == page.count(r"\begin{table}") > 4
    assert "tab:goals" in labels


def test_three_indices_give_a_matrix_for_each_member_of_the_first():
    rows = rows_of(fixed({"a": "[2, 1]", "b": "1..2", "c": "1..3"}, ("", "100 * i + 10 * j + k")))
    assert rows[rows.index("x: 2") :][:9] == [
        *("x: 2", "b 1 2 3", "1 211 212 213", "2 221 222 223", ""),
        *("x: 1", "b 1 2 3", "1 111 112 113", "2 121 122 123"),
    ]


def test_a_sparse_family_lists_what_is_not_0():
    rows = rows_of(fixed({"a": "1..10", "b": "1..10"}, (" if i == j and i < 3", "7 * i")))
    assert rows[rows.index("a b value") + 1 :][:3] == ["1 1 7", "2 2 14", "The other 98 are 0."]


def test_a_long_matrix_shows_whole_rows():
    rows = rows_of(fixed({"a": "1..30", "b": "1..3"}, ("", "10 * i + j")))
    matrix = rows[rows.index("a 1 2 3") + 1 :][:21]
    assert matrix[:20] == [f"{i} {10 * i + 1} {10 * i + 2} {10 * i + 3}" for i in range(11, 31)]
    assert matrix[20].startswith("Not shown: 10 smaller rows")


def test_binaries_list_what_was_chosen():
    rows = rows_of(fixed({"sites": "1..5"}, (" if i > 3", "1"), "binary"))
    assert rows[rows.index("x: 2 of 5 chosen") + 2] == "4, 5"
    roster = fixed({"a": "1..2", "b": "1..3", "c": "[7, 8]"}, (" if j != 2 and k == 6 + i", "1"), "binary")
    rows = rows_of(roster)
    assert rows[rows.index("x: 4 of 12 chosen") + 1 :][:3] == ["a 1 2 3", "1 7 - 7", "2 8 - 8"]
    assert b"chosen" not in render_chart(roster, ".svg")  # its key names the members of the last index


def test_goals_out_of_reach_show_the_nearest_plan_before_the_conflict():
    rows = rows_of(shown := solved(WORKS, set=["cost.aspiration=20000"]))
    assert rows[rows.index("") + 1].startswith("Infeasible: Total cost")
    assert rows.index("Chair 2,000 3,000 4,000 3,000") < rows.index("The limits in conflict")
    assert "nearest_variables" in text_of(shown, "csv")


def test_fuzzy_values_are_written_as_the_file_does_and_never_dropped():
    source = """
        notation: %s
        variables: {x: {max: 1000}}
        objectives: {the profit of the northern region: {maximize: "%s x", aspiration: 9000, worst: 0}}
    """
    for width in 80, 50:
        assert "(3000, 1000, 2000)" in text_of(solved(source % ("spreads", "(3, 1, 2)")), width=width)
    assert "(2000, 3000, 4000, 6000)" in text_of(solved(source % ("points", "(2, 3, 4, 6)")))
    general = solved("variables: {x: {type: fuzzy}}\nobjectives: {z: {minimize: x}}")
    assert "x (0, 0, 0, 0)" in rows_of(general)
    assert text.fuzzy([10_000, 20_000, 20_000, 25_000]) == "(10,000; 20,000; 25,000)"


def test_fuzzy_efficiency_is_not_spoken_of_where_objectives_have_no_degree():
    shown = solved("""
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints: {cap: {expr: x <= 4, tolerance: 2, alpha: 0.5}}
        method: alpha-cut
    """)
    assert shown.checks.fuzzy_efficient is False
    assert "Checked: feasible, Pareto-optimal" in rows_of(shown)


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([1234.5, 20], ["1,234.5", "20.0"]),
        ([561804.3, 795.1], ["561,804", "795"]),
        ([3, 0, -4], ["3", "0", "-4"]),
        ([1e6, 0.00012], ["1,000,000", "0.00012"]),
        ([np.inf, np.nan, 0.5], ["∞", "", "0.5"]),
    ],
)
def test_a_column_has_one_number_of_decimals_unless_that_hides_a_value(values, texts):
    assert list(map(same_decimals(np.array(values, dtype=float)), values)) == texts


def test_at_least_is_never_rounded_up():
    assert [text.degree_in_percent(degree) for degree in (0.618, 0.29, 0.99996, 0.004)] == [
        *("61%", "29%", "99%", "0.4%")
    ]


def test_the_first_chart_has_the_degrees_and_the_plan_and_the_curves_follow(works):
    texts = re.findall(r"<text.*?>(.*?)</text>", render_chart(works, ".svg").decode())
    order = ["Labour", "Production (pieces)", "Chair", "Labour[May] (hours)"]
    assert [words for words in texts if words in order] == order
    assert render_chart(works, ".pdf").count(b"/Type /Page ") == 2


def test_a_workbook_opens_on_the_answer_and_has_a_matrix_for_each_family(works):
    book = workbook(works)
    assert book.sheetnames[:4] == ["Answer", "Production", "finding", "summary"]
    answer = [[cell for cell in row if cell is not None] for row in book["Answer"].values]
    assert ["Total cost", "↓", pytest.approx(25800), "EUR", "35,000 → 30,000", 1] in answer
    assert len(book["Answer"]._charts) == 2
    assert list(book["Production"].values)[3:] == [
        ("products", "Mar", "Apr", "May", "Jun"),
        ("Table", 100, 200, 300, 300),
        ("Chair", 2000, 3000, 4000, 3000),
    ]
    assert book["Production"]["B6"].number_format == "#,##0"


def test_an_edited_cell_of_a_family_sheet_is_read_back(works, tmp_path):
    book = workbook(works)
    book["Production"]["C5"] = 250
    book.save(tmp_path / "plan.xlsx")
    judged = fmolp_cli.evaluate(problem(WORKS), tmp_path / "plan.xlsx")
    assert judged.objectives["cost"].value == pytest.approx(25900)
    assert "The plan is not feasible: it breaks sold[Table,Apr]." in rows_of(judged)


def test_the_plans_of_scenarios_stand_side_by_side():
    heading, first, *_ = list(workbook(fmolp_cli.scenarios(problem(WORKS)))["Production compared"].values)[3:]
    assert (heading[:2], heading[3], first) == (("products", "months"), "boom", ("Table", "Mar", 100, 150))


@pytest.mark.parametrize(
    ("label", "sheet"),
    [("Goals", "Goals (2)"), ("=A1!'x'/[y]", "=A1 x y"), ("😀" * 40, "😀" * 15), ("History", "History (2)")],
)
def test_a_label_stays_text_and_takes_no_other_sheet(works, label, sheet):
    labels = {key: entry._replace(text=label, unit="=1+1") for key, entry in works.labels.items()}
    book = workbook(replace(works, labels=labels))
    assert book.sheetnames[1] == sheet and "goals" in book.sheetnames
    assert book[sheet]["A1"].value == f"{label} (=1+1)"
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_a_constraint_shows_its_sides_as_written():
    shown = solved("""
        variables: {order: {}, use: {type: binary}}
        objectives: {cost: {minimize: 2 order + 10 use}}
        constraints: {meet: 30 <= order, room: order <= 50 use}
    """)
    assert "30 of 50" in text_of(shown) and "30 ≥ 30" in text_of(shown)
    rows = {row["name"]: row for row in csv.DictReader(io.StringIO(text_of(shown, "csv")))}
    assert [float(rows["room"][field]) for field in ("value", "left", "right")] == pytest.approx(
        [-20, 30, 50]
    )


def test_named_expressions_break_an_objective_into_its_parts():
    rows = rows_of(
        solved("""
            variables: {x: {min: 10}}
            expressions: {wages: {value: 6 x, label: Wages}, fuel: 3 x, twice: 2 x}
            objectives: {cost: {minimize: wages + fuel + 10}}
        """)
    )
    assert rows[rows.index("The parts of cost") + 2 :][:3] == ["Wages 60 60%", "fuel 30 30%", "other 10 10%"]
    assert "twice 20" in rows


def test_a_hard_limit_that_the_fuzzy_data_can_break_is_flagged():
    # The price ranks as 11, so x = 100, and the spending is (800, 1000, 1600) against 1,100.
    shown = solved("""
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints:
          budget: {expr: "(8, 10, 16) x <= 1100", unit: EUR}
          safe: (1, 2, 3) x <= 400
    """)
    assert "budget holds as planned, but the fuzzy data may break it by up to 500 EUR." in words_of(shown)
    assert "`fmolp stress`" in words_of(shown)
    assert {"budget (-300, -100, 500) 1.000 0.167", "safe (-300, -200, -100) 1.000 1.000"} <= set(
        rows_of(shown)
    )


def test_a_plan_shows_what_differs_from_another(works):
    other = {**works.variables, "make[Chair,Apr]": 2900}
    shown = fmolp_cli.solve(problem(WORKS), against=other)
    assert "which is not feasible, it changes 1 of 8 values: Total cost +200 EUR." in words_of(shown)
    changes = {"Total cost (EUR) 25,600 25,800 +200", "Production[Chair,Apr] 2,900 3,000 +100"}
    assert changes <= set(rows_of(shown))


def test_limits_with_two_indices_are_a_matrix_too():
    rows = rows_of(fixed({"a": "1..2", "b": "1..2"}, (" if i + j < 4", "10 * i + j")))
    assert rows[rows.index("held") + 1 :][:3] == ["a 1 2", "1 11 ≥ 11 12 ≥ 12", "2 21 ≥ 21"]
