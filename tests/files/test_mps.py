"""What each construct of an MPS file means. The expected values are read off the files by hand."""

from math import inf

import pytest

from fmolp_cli.files.mps.reader import read_mps

MPS = """NAME kiln
ROWS
 N cost
 L heat
 G need
COLUMNS
 x cost 2 heat 1
 x need 1
 y cost 3 need 4
RHS
 R heat 10 need 6
BOUNDS
ENDATA
"""
GUROBI = """NAME t
OBJSENSE MAX
ROWS
 N  waste      2  -1.5  1  0.1
 N  earn       7  1  1e-06  0
 N  note
 L  ind
LAZYCONS 3
 L  lazy
USERCUTS
 L  cut
COLUMNS
    s         lazy      1
    s         earn      4
    MARKER    'MARKER'                 'INTORG'
    b         waste     1
    n         ind       1
    n         cut       1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      waste     -2
    RHS1      lazy      7
BOUNDS
 LO BND1      s         2
 SC BND1      s         8
 FX BND1      b         1
 BV BND1      b
 LO BND1      n         2
 SC BND1      n         1e+30
INDICATORS
 IF ind       b         0
ENDATA
"""


def read(text, **options):
    return read_mps(text, "a.mps", **options)


def numbers(model):
    arrays = model.lower, model.upper, model.row_lower, model.row_upper, *model.matrix
    return [array.tolist() for array in (*arrays, model.objectives[0].coefficients)]


PLAIN = [[0, 0], [inf, inf], [-inf, 6], [10, inf], [0, 1, 1], [0, 0, 1], [1, 1, 4], [2, 3]]


@pytest.mark.parametrize(
    "text",
    [
        *(MPS.replace(" y ", f" {name} ") for name in ("name", "RHS", "ENDATA", "OBJSENSE", "$y", "*y", "1")),
        *(MPS.replace("need", name) for name in ("rhs", "BOUNDS", "$need", "R", "12")),
        MPS.replace("\n ", "\n").replace("\ny ", "\nname ").replace("\nR ", "\nRHS "),
        MPS.replace("\n", "\n  "),
        MPS.replace(" ", "\t"),
        MPS.lower(),
        MPS.replace(" R heat", " heat"),
        MPS.replace(" x need", " " * 14 + "need").replace("10 need", "10\n" + " " * 14 + "need"),
        MPS.replace("G need", "G need $ a week").replace("x need 1", f"x need 1 $empty\n{' ' * 14}$ more"),
        MPS.replace(" G need", "LAZYCONS\n G need"),
        MPS.replace("heat 10", "heat 1.0D+1"),
        MPS.replace("BOUNDS", "SOS\nQUADOBJ\nBOUNDS"),
    ],
    ids=lambda text: "",
)
def test_spellings_of_one_model(text):
    model = read(text)
    assert (numbers(model), model.warnings) == (PLAIN, [])


@pytest.mark.parametrize(
    ("lines", "maximize", "stated"),
    [
        ("", False, False),
        ("OBJSENSE MAXIMIZE\n", True, True),
        ("OBJSENSE\nMAX\n", True, True),
        ("OBJ_SENSE\n    MAX\n", True, True),
        ("* a note\n*SENSE:Maximize\n", True, True),
        ("*SENSE:Maximize\nOBJSENSE\n MIN\n", False, True),
    ],
)
def test_sense(lines, maximize, stated):
    for text in (lines + MPS, MPS.replace("ROWS", lines + "ROWS")):
        model = read(text)
        assert (model.objectives[0].maximize, model.states_sense) == (maximize, stated)


@pytest.mark.parametrize(
    ("bounds", "lower", "upper", "integer", "warning"),
    [
        ("UP B y -2", -inf, -2, False, "`y` is negative"),
        ("UP B y -2\n LO B y -5", -5, -2, False, None),
        ("UP B y 0", 0, 0, False, None),
        ("MI y\n UP y 1e30", -inf, inf, False, None),
        ("BV B y", 0, 1, True, None),
        ("BV y 1", 0, 1, True, None),
        ("FR B y\n BV B y", 0, 1, True, "`free`"),
        ("LI B y 2", 2, inf, True, None),
        ("UI B y 7", 0, 7, True, None),
        ("UP B y 3\n UP B y 4", 0, 4, False, "`y` is stated twice"),
        ("UP SUMMER y 6\n LO WINTER y 1\n LO y 2", 0, 6, False, "`WINTER`"),
        ("UP SUMMER y 6\n LO y 2", 2, 6, False, None),
    ],
)
def test_bounds(bounds, lower, upper, integer, warning):
    model = read(MPS.replace("ENDATA", f" {bounds}\nENDATA"))
    assert (model.lower[1], model.upper[1], model.integer[1]) == (lower, upper, integer)
    assert [warning in found.message for found in model.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(("bound", "upper"), [("", 1), (" LO B y 0\n", inf), (" PL B y\n", inf)])
def test_an_integer_without_any_bound_is_binary(bound, upper):
    model = read(MPS.replace(" y cost", " M 'MARKER' 'INTORG'\n y cost").replace("ENDATA", bound + "ENDATA"))
    assert (model.integer.tolist(), model.upper[1]) == ([False, True], upper)


@pytest.mark.parametrize(
    ("kind", "width", "limits"),
    [("L", -4, (6, 10)), ("G", -4, (10, 14)), ("E", 4, (10, 14)), ("E", -4, (6, 10))],
)
def test_ranges_may_come_before_the_right_hand_sides(kind, width, limits):
    model = read(MPS.replace("L heat", f"{kind} heat").replace("RHS", f"RANGES\n S heat {width}\nRHS"))
    assert (model.row_lower[0], model.row_upper[0]) == limits


@pytest.mark.parametrize(
    ("text", "says", "line"),
    [
        (MPS.replace("BOUNDS", " OTHER heat 99\nBOUNDS"), "`OTHER` of RHS", 12),
        (MPS.replace(" L heat", " N smoke\n L heat"), "`smoke`", 4),
        (MPS.replace("BOUNDS", "RANGES\n S cost 1\nBOUNDS"), "range of `cost`", 3),
        (MPS + "Best known value: 4.5\n", "Best known", 14),
    ],
    ids=range(4),
)
def test_what_is_not_used_is_named(text, says, line):
    model = read(text)
    (warning,) = model.warnings
    assert (numbers(model), says in warning.message, warning.position.line) == (PLAIN, True, line)


def test_objname_chooses_the_objective_and_mop_takes_all():
    text = MPS.replace("L heat", "N heat")
    for heading in ("OBJNAME heat\nROWS", "OBJNAME\n heat\nROWS"):
        (objective,) = read(text.replace("ROWS", heading)).objectives
        assert (objective.name, objective.coefficients.tolist(), objective.constant) == (
            "objective",
            [1, 0],
            -10,
        )
    model = read(text, all_objectives=True)
    assert [(one.name, one.coefficients.tolist()) for one in model.objectives] == [
        ("cost", [2, 3]),
        ("heat", [1, 0]),
    ]
    assert not (model.priorities or model.warnings)


def test_glpk_writes_the_constant_as_it_is_and_no_sense():
    model = read("* Format:     Free MPS\n" + MPS.replace("BOUNDS", " R cost 7\nBOUNDS"))
    assert model.objectives[0].constant == 7
    assert "model.sense" in model.sense_warning.message


def test_gurobis_extensions():
    model = read(GUROBI)
    found = [(one.name, one.maximize, one.coefficients.tolist(), one.constant) for one in model.objectives]
    assert found == [("waste", False, [0, 1, 0], 2), ("earn", True, [4, 0, 0], 0)]
    assert model.priorities == [(2, 1.5, 1, 0.1), (1, 1, 1e-6, 0)]
    assert (model.row_names, model.row_upper.tolist()) == (["ind", "lazy", "cut"], [0, 7, 0])
    assert (model.lower.tolist(), model.upper.tolist()) == ([2, 1, 2], [8, 1, inf])
    assert (model.semicontinuous.tolist(), model.integer.tolist()) == ([0, 2], [False, True, True])
    assert model.indicators == [(0, 1, False)]
    assert ["`note`" in warning.message for warning in model.warnings] == [True]


def test_lines_are_counted_through_a_long_file():
    model = read(
        MPS.replace(" G need", "* a comment\n" * 100_000 + " G need").replace("ENDATA", " UP B y 1\nENDATA")
    )
    lines = model.lines()
    assert (lines["heat"], lines["need"], lines["x.min"], lines["y.max"]) == (4, 100_005, 100_007, 100_013)
