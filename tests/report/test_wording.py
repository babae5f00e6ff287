"""What a report tells its reader first. Every value below follows by hand from a bound or a price."""

import io
import zipfile

import pytest

import fmolp_cli
from fmolp_cli.api.report import full_report
from fmolp_cli.base import text
from fmolp_cli.report import render
from fmolp_cli.report.latex_text import escaped
from tests.report.cases import problem, rows_of, solved, text_of, words_of

# 90 hours make 45 pieces, which are sold with the 200 in stock at 3 EUR each.
SHOP = """
data: {hours: 90, opening: 200, price: 3}
variables:
  make: {label: Production}
  sell: {label: Sales}
objectives:
  revenue: {maximize: price * sell, label: Revenue, unit: EUR}
constraints:
  balance: {expr: sell = make + opening, label: Stock balance}
  labour: {expr: 2 make <= hours, label: Labour}
"""
KNAPSACK = """
variables: {a: {type: binary}, b: {type: binary}, c: {type: binary}}
objectives: {z: {maximize: 5 a + 4 b + 3 c}}
constraints:
  either: a + b <= 1
  share: 0.6 a + 0.3 b + 0.45 c <= 1
"""


def test_the_worst_of_a_family_that_is_met_in_full_is_its_tightest_member():
    shown = solved("""
        sets: {days: [Mon, Tue, Wed]}
        data: {need: {Mon: 1, Tue: 7, Wed: 3}}
        variables: {x: {for: d in days, min: "need[d]"}}
        objectives: {z: {minimize: sum(x)}}
        constraints: {room: {for: d in days, expr: "x[d] <= 10", tolerance: 2}}
    """)
    assert "room (worst of 3) ≤ 7 12 → 10 1.000" in rows_of(shown)


def test_a_variable_at_its_max_is_at_the_limit_but_a_binary_or_a_closed_one_is_not():
    shown = solved("""
        variables: {x: {max: 2.5, label: Wheat}, y: {max: 9}, shut: {max: 0}, open: {type: binary}}
        objectives: {z: {maximize: 3 x + y + shut + open}}
        constraints: {room: x + y <= 4.25}
    """)
    rows = rows_of(shown)
    assert "At the limit: room; the maximum of Wheat." in rows
    assert {"Wheat 2.50", "y 1.75", "open 1"} <= set(rows)


def test_the_headline_lever_is_a_capacity_and_not_an_opening_stock():
    # 10% more stock would earn 60 EUR, and 10% more hours earn 4.5 × 3.
    rows = rows_of(fmolp_cli.sensitivity(problem(SHOP)))
    assert rows[2] == "10% more hours raises Revenue by 13.5 EUR."


def test_a_conflict_is_told_in_labels():
    shown = solved(SHOP + "  order: sell >= 300\n")
    sentence = words_of(shown).partition("cannot hold")[0]
    assert "Stock balance" in sentence and "Labour" in sentence and "`order`" in sentence


def test_a_label_in_a_plan_is_answered_with_the_name():
    with pytest.raises(fmolp_cli.InvalidInput, match="`Production` is a label, so write `make`"):
        fmolp_cli.evaluate(problem(SHOP), {"Production": 1})


def test_a_ratio_is_relaxed_by_a_hundredth():
    # One more percentage point of 200 tonnes by road saves 2 × (5 - 3).
    result = fmolp_cli.sensitivity(
        problem("""
            variables: [road, rail]
            objectives: {cost: {minimize: 3 road + 5 rail}}
            constraints: {all: road + rail = 200, green: rail / (road + rail) >= 40%}
        """)
    )
    assert "Relax green first: just below 0.4, each 0.01 lowers cost by 4." in words_of(result)


def test_a_rule_of_at_most_one_is_moved_only_when_asked_for():
    assert list(fmolp_cli.sensitivity(problem(KNAPSACK)).data) == ["share.rhs"]
    assert list(fmolp_cli.sensitivity(problem(KNAPSACK), only="either").data) == ["either.rhs"]


def test_a_family_of_counts_moves_as_one_although_a_member_is_1():
    result = fmolp_cli.sensitivity(
        problem("""
            sets: {days: [Mon, Sun], staff: [A, B, C]}
            data: {need: {Mon: 2, Sun: 1}}
            variables: {work: {over: [staff, days], type: binary}}
            objectives: {shifts: {minimize: sum(work)}}
            constraints: {cover: {for: d in days, expr: "sum(work[s, d] for s in staff) >= need[d]"}}
        """)
    )
    assert list(result.data) == ["need", "cover.rhs"]
    assert result.data["cover.rhs"].up.objectives["shifts"].value == 5
    assert "A count moves in whole steps" in words_of(result)


def test_the_joined_report_of_an_integer_model_has_no_intervals_of_coefficients():
    part = full_report(problem(KNAPSACK)).analyses["What would change it"]
    assert part.data["share.rhs"].up.objectives["z"].value == 8
    assert not part.objectives["z"].coefficients


def test_scenarios_sign_a_change_once_and_say_when_there_is_none():
    goal = "variables: [x]\nobjectives: {z: {maximize: x, aspiration: 10, tolerance: 10}}\n"
    goal += "constraints: {cap: x <= 5, idle: x <= 50}\nscenarios:\n"
    rising = words_of(fmolp_cli.scenarios(problem(goal + "  more: {set: {cap.rhs: 7}}")))
    assert " +0.200" in rising and "++" not in rising
    idle = fmolp_cli.scenarios(problem(goal + "  same: {set: {idle.rhs: 40}}"))
    assert rows_of(idle)[2] == "No scenario changes an objective."


@pytest.mark.parametrize(
    ("points", "rounded"),
    [
        ([85794.1, 92614.1, 106914.2], [85794, 92614, 106914]),
        ([258.396, 284.748, 337.843], [258.4, 284.7, 337.8]),
        ([5000.012, 5000.123, 5000.234], [5000.01, 5000.12, 5000.23]),
    ],
)
def test_a_fuzzy_amount_keeps_four_digits_and_its_spread(points, rounded):
    assert text.rounded_alike(points) == rounded


def test_only_a_fuzzy_value_with_a_unit_is_rounded():
    source = "variables: {x: {max: 1}}\nobjectives: {z: {maximize: '(101.234, 202.345, 303.456) x'%s}}"
    assert "(101.234, 202.345, 303.456)" in text_of(solved(source % ""))
    assert "(101.2, 202.3, 303.5)" in text_of(solved(source % ", unit: EUR"))


def test_latex_sets_the_digits_of_a_unit_low_and_high():
    assert escaped("CO₂/m³") == r"CO\textsubscript{2}/m\textsuperscript{3}"


def test_a_workbook_says_where_the_plan_is_and_charts_the_amounts():
    shown = solved("""
        sets: {sites: [North, South]}
        variables: {open: {over: sites, type: binary, label: Opened}, make: {over: sites, label: Made}}
        objectives: {z: {maximize: sum(make)}}
        constraints: {size: {for: s in sites, expr: "make[s] <= 5 open[s]"}}
    """)
    with zipfile.ZipFile(io.BytesIO(render(shown, "xlsx"))) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    assert "The plan is on the sheets “Opened” and “Made”." in "".join(parts.values())
    charts = "".join(part for name, part in parts.items() if name.startswith("xl/charts/"))
    assert "Made!" in charts and "Opened!" not in charts
