import pickle

import pytest

from fmolp_cli.base.errors import Diagnostics, InvalidInput, Position, invalid, listing, suggestion


def test_faults_come_once_each_by_file_and_line_and_survive_pickling():
    faults = Diagnostics()
    for file, line in [("b", 9), ("a", 1), ("b", 2), ("b", 9)]:
        with faults.collecting():
            raise invalid("wrong", Position(file, line, 3))
    with pytest.raises(InvalidInput) as refusal:
        faults.raise_any()
    error = pickle.loads(pickle.dumps(refusal.value))
    assert str(error).splitlines() == ["b:2:3: wrong", "b:9:3: wrong", "a:1:3: wrong"]
    assert error.to_dict()["errors"][0] == {"file": "b", "line": 2, "column": 3, "message": "wrong"}


def test_an_option_has_no_line_to_show():
    assert str(invalid("wrong", Position("--set", None, 4))) == "--set: wrong"


def test_a_long_listing_counts_the_rest():
    assert listing("abcde", most=3) == "a, b and 3 more"


@pytest.mark.parametrize(
    ("word", "advice"),
    [
        ("WIEGHT", "did you mean `weight`?"),
        ("tol", "did you mean `tolerance`?"),
        ("x", "choose `weight` or `tolerance`"),
    ],
)
def test_suggestions(word, advice):
    assert suggestion(word, ["weight", "tolerance"]) == advice
