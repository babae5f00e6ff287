"""What each construct of an LP file means. The expected values are read off the files by hand."""

from math import inf

import pytest

from fmolp_cli.files.lp.reader import read_lp

LP = """Maximize
 gain: 3 x + 2 y
Subject To
 room: x + y <= 7
 quota: 2 x - y >= -4
Bounds
 y <= 5
Generals
 x
 y
End
"""
PULP = "\\* depot *\\\n" + LP.replace("\n ", "\n").replace("\ny <=", "\n y <=")
GUROBI = """\\ Model t
\\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize multi-objectives
  waste: Priority=2 Weight=-1.5 AbsTol=1 RelTol=0.1
   ship[New-York,-1] + 2 bin
  earn: Priority=7 Weight=1 AbsTol=1e-06 RelTol=0

Subject To
 empty: <= 3
 ind: bin = 0 -> s-1 + n <= 3
Lazy Constraints 3
 lazy: n <= 1e+100
User Cuts
 cut: n <= 18
Bounds
 2 <= s-1 <= 8
 n >= 2
Binaries
 bin
Generals
 n
Semi-continuous
 s-1 n
End
"""


def read(text):
    return read_lp(text, "a.lp")


def numbers(model):
    arrays = model.lower, model.upper, model.integer, model.row_lower, model.row_upper, model.matrix.value
    return [array.tolist() for array in (*arrays, model.objectives[0].coefficients)]


PLAIN = [[0, 0], [inf, 5], [True, True], [-inf, -4], [7, inf], [1, 1, 2, -1], [3, 2]]
KEYWORDS = ["bin", "gen", "end", "End", "st", "max", "bounds", "free", "inf", "semi", "sos", "subject", "e1"]


@pytest.mark.parametrize(
    "text",
    [
        "max 3x+2y\nst room:x+y<7\n quota :2x-y=>-4\nbound y<=5\nint x y\nend",
        LP.replace("x + y <= 7", "7 >= x + y").replace("y <= 5", "5 >= y"),
        LP.replace("2 x - y", "x\n + -1 y \\ a comment\n + 1 * x + 0"),
        LP.replace(" quota", "Lazy Constraints\n quota"),
        LP.replace(" y <= 5", " 0 <= y <= 5 0 <= x <= +inf"),
        LP.replace("End", "SOS\nEnd"),
    ],
    ids=range(6),
)
def test_spellings_of_one_model(text):
    model = read(text)
    assert (numbers(model), model.row_names, model.warnings) == (PLAIN, ["room", "quota"], [])


@pytest.mark.parametrize("name", [*KEYWORDS, "ship[north]", "s[New York,-1]", "a[1][2].b", "a/b", "~r_1"])
@pytest.mark.parametrize("text", [LP, PULP, PULP.partition("\n")[2]], ids=["indented", "pulp", "flush"])
def test_a_declared_variable_wins(text, name):
    model = read(text.replace(" y", f" {name}").replace("\ny", f"\n{name}"))
    assert (numbers(model), model.column_names, model.warnings) == (PLAIN, ["x", name], [])


@pytest.mark.parametrize("name", ["2nd", "a:b", "a*b", "a<=b", "a^2", "a\\b", "1.5%", "y_(1,_'a')"])
def test_pulp_allows_nearly_any_name(name):
    model = read(PULP.replace(" y", f" {name}").replace("\ny", f"\n{name}"))
    assert (numbers(model), model.column_names, model.warnings) == (PLAIN, ["x", name], [])


@pytest.mark.parametrize("name", ["2025_quota", "a_==_1", "cap[a]", "a>b", "a:b", "end", "Bounds", "7"])
def test_row_names_are_what_they_look_like(name):
    for text in (LP, PULP):
        model = read(text.replace("quota", name))
        assert (numbers(model), model.row_names) == (PLAIN, ["room", name])


def test_an_edited_pulp_file_keeps_its_compact_terms():
    model = read(PULP.replace("2 x - y", "2x - y"))
    assert numbers(model) == PLAIN
    assert ["`2x`" in warning.message for warning in model.warnings] == [True]
    assert numbers(read(PULP.replace("2 x - y >= -4", "2x-y>=-4"))) == PLAIN
    assert read(PULP.replace("2 x - y", "2 x-new")).column_names == ["x", "y", "new"]


def test_empty_sections_of_highs_are_no_variables():
    model = read("max\n obj: +1 gen +1 semi +3\nst\n r: +1 gen +1 semi <= +4\nbounds\nbin\ngen\nsemi\nend\n")
    assert (model.integer.tolist(), model.objectives[0].constant) == ([False, False], 3)


def test_two_sided_rows_and_rows_without_names():
    model = read(LP.replace("room: x + y <= 7", "1 <= x + y <= 5").replace("quota: ", "c1: 9 >= "))
    assert model.row_names == ["c1_", "c1"]
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([1, -4], [5, 9])


@pytest.mark.parametrize(
    ("text", "bounds", "says", "line"),
    [
        (LP.replace("y <= 5", "y free").replace("Generals", "Binary"), (0, 1), "`free`", 7),
        (LP.replace("y <= 5", "y <= 5\n y <= 6"), (0, 6), "stated twice", 8),
        (LP.replace("y <= 5", "y <= -5"), (0, -5), "negative", 7),
        (
            LP.replace("y <= 5", "yy <= 5"),
            (0, inf),
            "`yy` is in no row and no objective: did you mean `y`",
            7,
        ),
    ],
    ids=range(4),
)
def test_doubtful_bounds_get_a_warning(text, bounds, says, line):
    model = read(text)
    (warning,) = model.warnings
    assert ((model.lower[1], model.upper[1]), warning.position.line) == (bounds, line)
    assert says in warning.message


def test_glpk_writes_the_constant_in_a_comment():
    assert read(LP.replace("Subject", "\\* constant term = -7.5 *\\\nSubject")).objectives[0].constant == -7.5


def test_gurobis_extensions():
    model = read(GUROBI)
    assert model.column_names == ["ship[New-York,-1]", "bin", "s-1", "n"]
    found = [(one.name, one.maximize, one.coefficients.tolist()) for one in model.objectives]
    assert found == [("waste", False, [1, 2, 0, 0]), ("earn", True, [0, 0, 0, 0])]
    assert model.priorities == [(2, 1.5, 1, 0.1), (1, 1, 1e-6, 0)]
    assert (model.row_names, model.row_upper.tolist()) == (["empty", "ind", "lazy", "cut"], [3, 3, inf, 18])
    assert (model.semicontinuous.tolist(), model.integer.tolist()) == ([2, 3], [False, True, False, True])
    assert (model.indicators, model.warnings) == ([(1, 1, False)], [])
