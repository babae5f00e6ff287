"""Words in cells, rows that are no entries, and keys and headings that the sets spell otherwise."""

import numpy as np
import pytest

from fmolp_cli.base.members import Domain
from fmolp_cli.files.tables import TableSource

PLANTS = Domain("plants", ["Leeds", "Le Mans"])
DAYS = Domain("days", ["2025-01-02", "2025-01-30"])


@pytest.fixture
def long(tables, saved):
    def read(text, *sets, index=("plant",), value=("cost",)):
        return tables.long(TableSource(saved(text), None, None), index, value, False, sets)

    return read


@pytest.fixture
def matrix(tables, saved):
    def read(text, columns, skip_empty=False):
        return tables.matrix(TableSource(saved(text), None, None), ["plant"], columns, skip_empty, [columns])

    return read


def entries(table):
    return {",".join(table.members.members(at)): row[0] for at, row in enumerate(table.values.tolist())}


def words(table):
    return [table.text.words.labels[place] for place in table.text.places]


def test_a_column_of_words_is_text(long):
    table = long("plant,cost\nA,North\nB,2025-01-31\nC,leeds\n", PLANTS)
    assert words(table) == ["North", "2025-01-31", "Leeds"]
    assert np.isnan(table.values).all()
    assert table.first_cell.endswith("row 2, column `cost`")


def test_yes_and_no_are_numbers_and_words_in_any_case(long):
    table = long("plant,cost\nA,Yes\nB,NO\nC,yes\nD,false\n")
    assert entries(table) == {"A": 1, "B": 0, "C": 1, "D": 0}
    assert Domain("", ["YES"]).places_in(table.text.words)[0] == table.text.places[2] == table.text.places[0]


def test_only_beside_x_is_an_empty_cell_zero(matrix, long, faults):
    table = matrix("plant,a,b\nA,X,\nB,,\n", Domain("days", ["a", "b"]))
    assert entries(table) == {"A,a": 1, "A,b": 0, "B,a": 0, "B,b": 0}
    assert "empty" in faults(long, "plant,cost\nA,yes\nB,\n")[0].message


def test_linguistic_terms_stand_for_their_numbers(tables, saved, faults):
    tables.notation.terms.update({"very high": np.array([7.0, 8, 8, 9]), "low": np.array([1.0])})

    def read(text, name):
        return tables.long(TableSource(saved(text, name), None, None), ["plant"], ["cost"], False)

    assert read("plant,cost\nA,Very  High\nB,low\n", "a").values.tolist() == [[7, 8, 8, 9], [1] * 4]
    assert read("plant,cost\nA,LOW\nB,3\n", "b").values.tolist() == [[1], [3]]
    (fault,) = faults(read, "plant,cost\nA,low\nB,very hihg\n", "c")
    assert "row 3" in fault.message and "did you mean `very high`" in fault.message


def test_a_number_without_its_percent_sign_gets_a_warning(long, tables):
    table = long("plant,cost\nA,5%\nB,0\nC,7\n")
    assert (entries(table), table.in_percent) == ({"A": 0.05, "B": 0, "C": 7}, True)
    (warning,) = tables.remarks.warnings
    assert "row 4" in warning


def test_a_row_with_an_empty_key_lists_nothing(long):
    table = long("plant,needs\nA,\nB,A\nC,\n", index=["plant", "needs"], value=[])
    assert entries(table) == {"B,A": 1}


def test_a_set_from_a_header_leaves_out_a_total(tables, saved, faults):
    source = TableSource(saved("Demand\nid,plant,Jan,Feb,Total,\n1,A,1,2,3,\n"), None, None)
    assert tables.header_members(source, "plant", "months").labels == ["Jan", "Feb"]
    assert "`Total`" in tables.remarks.notes[0]
    twice = TableSource(saved("plant,1,1.0\nA,1,2\n", "twice.csv"), None, None)
    assert "same heading" in faults(tables.header_members, twice, "plant", "weeks")[0].message


@pytest.mark.parametrize(
    "rows",
    [
        "A,10\nB,20\nC,40\nGesamtergebnis,70",
        "A,10\nB,20\nNorth Total,30\nC,40\nSouth Total,40\nTotal général,70",
        "A,10\nB,20\nSubtotal,30\nC,40\nSubtotal,40",
        "Total,70\nA,10\nB,20\nC,40",
        "A,10\nB,20\nC,40\n,70",
        ",EUR/t\nA,10\nB,20\nC,40",
        "(name),(t)\nA,10\nB,20\nC,40\nTotal all plants,70",
    ],
)
def test_totals_and_units_are_left_out_with_a_note(long, tables, saved, rows):
    assert entries(long(f"plant,cost\n{rows}\n")) == {"A": 10, "B": 20, "C": 40}
    plants = tables.members(TableSource(saved(f"plant,cost\n{rows}\n"), None, None), "plant", "plants")
    assert plants.labels == ["A", "B", "C"]
    assert tables.remarks.notes and not tables.remarks.warnings


def test_subtotals_of_a_pivot_table_have_their_label_in_another_column(long):
    text = "region,plant,cost\nN,A,1\nN,B,2\nN Total,,3\nS,C,4\nS Total,,4\nGrand Total,,7\n"
    assert entries(long(text)) == {"A": 1, "B": 2, "C": 4}


@pytest.mark.parametrize(("total", "rows"), [(61, 3), (100, 4)])
def test_a_total_that_does_not_add_up_gets_a_warning(long, tables, total, rows):
    assert len(long(f"plant,cost\nA,10\nB,20\nC,30\nTotal,{total}\n").members) == rows
    (warning,) = tables.remarks.warnings
    assert f"`Total` in row 5 is {total}, and the other rows add up to 60" in warning


@pytest.mark.parametrize("rows", ["Protein,5\nTotal fat,5\nSalt,1", "A,1\nB,2\nTotal fat,9", "A,1\nSummer,1"])
def test_members_that_only_sound_like_totals_stay(long, tables, rows):
    assert len(long(f"plant,cost\n{rows}\n").members) == rows.count("\n") + 1
    assert not tables.remarks.warnings


@pytest.mark.parametrize(
    "rows",
    ["1,BP,50\n1,Total,52\n2,BP,50\n2,Total,50\n3,BP,7\n3,Total,7", "1,BP,50\n2,Esso,9\n3,Total,60\n4,Eni,9"],
)
def test_a_firm_called_total_stays_though_its_numbers_are_near_a_sum(long, tables, rows):
    assert len(long(f"week,plant,cost\n{rows}\n", index=["week", "plant"]).members) == rows.count("\n") + 1
    assert not tables.remarks.warnings


def test_subtotals_that_a_changed_row_has_made_stale_are_all_named(long, tables):
    long("plant,cost\nA,90\nB,20\nNorth Total,30\nC,5\nD,5\nSouth Total,10\nGrand Total,40\n")
    assert [("North" in text, "Grand" in text) for text in tables.remarks.warnings] == [(1, 0), (0, 1)]


def test_one_word_in_two_cases_gets_a_warning(long, tables):
    long("plant,cost\nA,senior\nB,Senior\n")
    assert "`senior` and `Senior`" in tables.remarks.warnings[0]


def test_a_listed_member_is_no_total(long):
    firms = Domain("firms", ["BP", "Shell", "Total"])
    firms.listed = True
    assert entries(long("plant,cost\nBP,1\nShell,2\nTotal,3\n", firms))["Total"] == 3


def test_a_total_does_not_take_a_row_from_the_list_beside_it(long):
    assert len(long("item,qty,plant,cost\na,1,A,5\nb,2,B,6\nTotal,3,C,7\n,,D,8\n").members) == 4


def test_a_key_in_another_case_or_spacing_is_the_member(long, tables):
    assert entries(long("plant,cost\nLEEDS,1\nleMans,2\n", PLANTS)) == {"Leeds": 1, "Le Mans": 2}
    assert not tables.remarks.warnings


def test_two_spellings_of_one_member_repeat_it(long, faults):
    assert "repeats row 2" in faults(long, "plant,cost\nLeeds,1\nLEEDS,2\n", PLANTS)[0].message


def test_a_key_that_could_be_either_of_two_members_is_neither(long, tables):
    assert entries(long("plant,cost\nAb,1\n", Domain("plants", ["ab", "AB"]))) == {"Ab": 1}
    assert "`Ab`" in tables.remarks.warnings[0]


@pytest.mark.parametrize(("key", "advice"), [("Leedz", "did you mean `Leeds`?"), ("Oslo", "any other set")])
def test_a_stray_key_gets_a_warning(long, tables, key, advice):
    long(f"plant,cost\nLeeds,1\n{key},2\n", PLANTS, DAYS)
    (warning,) = tables.remarks.warnings
    assert f"row 3, column `plant`: `{key}`" in warning and advice in warning


@pytest.mark.parametrize("keys", [["Oslo", "Rome"], range(1, 10)])
def test_a_key_column_without_a_set_gets_no_warning(long, tables, keys):
    text = "shop,cost\n" + "".join(f"{key},1\n" for key in keys)
    long(text, PLANTS, Domain("tiers", ["1", "2"]), index=["shop"])
    assert not tables.remarks.warnings


def test_a_set_with_one_name_in_two_cases_gets_a_warning(tables, saved):
    source = TableSource(saved("part\nControl board\na\nA\nControl Board\n"), None, None)
    assert len(tables.members(source, "part", "parts")) == 4
    (warning,) = tables.remarks.warnings
    assert "`Control Board` and `Control board`" in warning


@pytest.mark.parametrize(
    "days",
    ["1/2/2025;1/30/2025", "02/01/25;30/01/25", "2 Jan 2025;Thu, January 30th, 2025", "2.1.2025;30-Jan-25"],
)
def test_dates_match_in_any_spelling(long, matrix, tables, days):
    first, second = days.split(";")
    assert entries(long(f"plant;cost\n{first};1\n{second};2\n", DAYS)) == {"2025-01-02": 1, "2025-01-30": 2}
    tables._files.clear()
    assert entries(matrix(f"plant;{days}\nA;1;2\n", DAYS)) == {"A,2025-01-02": 1, "A,2025-01-30": 2}


def test_dates_that_lost_their_format_still_match(long):
    assert entries(long("plant,cost\n45687,1\n45659,2\n", DAYS)) == {"2025-01-30": 1, "2025-01-02": 2}


def test_a_date_in_doubt_is_refused_only_where_it_must_be_matched(long, faults):
    text = "plant,cost\n1/2/2025,1\n"
    assert entries(long(text, Domain("days", ["1/2/2025"]))) == {"1/2/2025": 1}
    assert "write ISO dates" in faults(long, text, DAYS)[0].message


def test_a_column_that_no_table_reads_is_named(matrix, long, tables):
    text = "plant,name,Jan,Sept,Oct,cost,Total\nA,a,1,2,3,4,6\n"
    matrix(text, Domain("months", ["Jan", "Sep"]), skip_empty=True)
    long(text)
    ((_, remarks),) = tables.headings.unused()
    assert "`Sept`" in remarks.warnings[0] and "did you mean `Sep`?" in remarks.warnings[0]
    assert "`Oct`" in remarks.warnings[1] and "`cost`" not in remarks.warnings[1]
    assert "`Total`" in remarks.notes[0]


def test_reading_stops_after_very_many_wrong_cells(long, faults):
    found = faults(long, "plant,cost\nA,1\n" + "".join(f"P{n},{n} kg\n" for n in range(20_000)))
    assert found[-1].message.startswith("at least ")


def test_a_row_of_averages_is_read_with_a_warning(long, tables):
    assert entries(long("plant,cost\nA,1\nB,3\nAverage,2\n")) == {"A": 1, "B": 3, "Average": 2}
    (warning,) = tables.remarks.warnings
    assert "`Average` in row 4" in warning


def test_tables_with_the_same_keys_keep_their_own_values(long):
    text = "plant,cost,co2\nA,1,5\nB,3,7\n"
    cost, co2 = long(text), long(text, value=("co2",))
    assert (entries(cost), entries(co2)) == ({"A": 1, "B": 3}, {"A": 5, "B": 7})
