import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fmolp_cli.base.members import Domain, are_keys, member_key


@pytest.mark.parametrize(
    ("labels", "descent"),
    [
        ("Nov;Dec;Jan", None),
        ("Jan;Mar;Feb", ("Mar", "Feb")),
        ("April;August;February;January", ("August", "February")),
        ("Sun;Mon;Tue", None),
        ("Mon;Wed;Tue", ("Wed", "Tue")),
        ("W1;W2;W10", None),
        ("W1;W10;W2", ("W10", "W2")),
        ("W10;W11;W2", ("W11", "W2")),
        ("W51;W52;W1", None),
        ("Q4 2024;Q1 2025", None),
        ("Q1 2025;Q4 2024", ("Q1 2025", "Q4 2024")),
        ("Dec 2024;Jan 2025", None),
        ("Jan-25;Dec-24", ("Jan-25", "Dec-24")),
        ("1/31/2025;1/30/2025", ("1/31/2025", "1/30/2025")),
        ("1/2/2025;2/1/2025", None),
        ("3;1", ("3", "1")),
        ("Oslo;Leeds", None),
    ],
)
def test_the_first_members_out_of_their_natural_order(labels, descent):
    assert Domain("periods", labels.split(";")).first_descent == descent


@pytest.mark.parametrize(
    "label",
    ["31/1/2025", "2025/1/31", "31. Januar 2025", "20250131", "1/31/25 12:00 AM", "2025-01-31T00:00:00Z"],
)
def test_a_date_is_found_in_any_spelling(label):
    assert Domain("days", ["start", "2025-01-30", "2025-01-31"]).place(label) == 2


def test_dates_count_days_unless_day_and_month_could_be_swapped():
    first, second = Domain("days", ["2/1/2025", "13/1/2025"]).dates
    assert second - first == 11
    assert Domain("days", ["2/1/2025"]).dates is None
    assert Domain("days", ["2025-01-02", "2025-02-01"]).place("2/1/2025") == -1


PIECES = [*"01a.-+ \t\n\xa0é", "e\u0301", "2025-01-31", " 00:00", "T00:00", "31.01.2025"]


@settings(max_examples=300, derandomize=True)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=3).map("".join), max_size=2))
def test_the_bulk_test_passes_only_labels_that_are_their_own_keys(labels):
    assert not are_keys(labels) or labels == list(map(member_key, labels))
