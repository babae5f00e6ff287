import numpy as np
import pytest

from fmolp_cli.base.members import Domain, Index, member_key
from fmolp_cli.base.names import Family, Names, wildcard

ROUTES = Index([Domain("site", ["Oslo", "Rome, IT"]), Domain("week", ["1", "2"])], np.array([[1, 1], [0, 0]]))
NAMES = Names([Family("x"), Family("ship", ROUTES)])


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("007", "7.0", True),
        ("-0", "0", True),
        ("Ri\u0301o  Sur ", "Río Sur", True),
        ("2025-01-31 00:00:00", "2025-01-31", True),
        ("oslo", "Oslo", False),
        ("12345678901234567891", "12345678901234567892", False),
    ],
)
def test_spellings_of_a_member(one, other, same):
    assert (member_key(one) == member_key(other)) == same


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("x", [0]),
        ("ship", [1, 2]),
        ("ship[Rome, IT,2]", [1]),
        ("ship['Oslo', 01]", [2]),
        ("ship[Oslo,2]", []),
    ],
)
def test_what_a_name_selects(name, numbers):
    assert NAMES.select(name).tolist() == numbers


def test_members_are_matched_by_name_after_a_removal():
    kept = NAMES.kept(np.array([False, False, True]))
    assert list(kept) == ["ship[Oslo,1]"]
    assert NAMES.places_in(kept).tolist() == [-1, -1, 0]


def test_brackets_in_a_pattern_are_plain():
    assert list(filter(wildcard("ship[*,?]"), [*NAMES, "shipO"])) == ["ship[Rome, IT,2]", "ship[Oslo,1]"]


def test_an_index_with_more_combinations_than_64_bits_count():
    codes = np.array([[999] * 8, [999] * 7 + [998]])
    index = Index([Domain.of_range("n", range(1000))] * 8, codes)
    assert index.find(list(codes[::-1].T)).tolist() == [1, 0]
