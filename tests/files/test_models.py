import gzip
import subprocess
import sys
from math import inf

import numpy as np
import pytest

from fmolp_cli.files.models import model_format, read_model

LP = """\\ a comment
Maximize
 profit: 3 río + 2 y + 10
Subject To
 wood: 2 río + y <= 8
 río - y >= -1
Bounds
 río <= 3
 -2 <= y <= 9
Generals
 y
End
"""
MPS = """NAME mix
OBJSENSE
    MAX
ROWS
 N profit
 L wood
 G c2
COLUMNS
 río profit 3 wood 2
 río c2 1
 M 'MARKER' 'INTORG'
 y profit 2 wood 1
 y c2 -1
 M 'MARKER' 'INTEND'
RHS
 R profit -10 wood 8
 R c2 -1
BOUNDS
 UP B río 3
 LO B y -2
 UP B y 9
ENDATA
"""
FIXED = """NAME          SPACES
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST               2.5   ROW 1               4.

RHS
    RHS 1     ROW 1               6.
RANGES
    RNG 1     ROW 1               3.
ENDATA
"""
VLP = """c two objectives
p vlp max 3 3 3 2 2
a 1 1 2
a 1 2 1.5
a 2 3 -1
o 1 1 1
o 2 2 -4
i 1 u 6
i 2 d 1 2
j 1 l 0
j 2 f
e
"""


def dense(model):
    matrix = np.zeros((len(model.row_names), len(model.column_names)))
    matrix[model.matrix.row, model.matrix.column] = model.matrix.value
    return matrix.tolist()


def test_model_files_are_known_by_suffix():
    assert all(map(model_format, ["a.mps", "a.b.LP", "a.Mps.GZ", "a.vlp", "a.mop"]))
    assert not any(map(model_format, ["a.yaml", "help", "a.gz", "a.lp/b", "-"]))


def test_no_reader_is_imported_until_it_is_needed():
    code = "import sys, fmolp_cli.files.models, fmolp_cli.files.tables; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"highspy", "python_calamine"} & set(loaded.split())


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.lp", LP),
        ("a.LP", LP.replace("\n", "\r\n").encode("utf-16")),
        ("a.lp", LP.replace("<=", "≤").replace("-", "−").replace(" y", "\xa0y")),
        ("a.mps", MPS),
        ("a.MPS.gz", gzip.compress(MPS.encode("cp1252"))),
        ("a.mps", "*SENSE:Maximize\n" + MPS.replace("OBJSENSE\n    MAX\n", "")),
    ],
    ids=range(6),
)
def test_lp_and_mps_give_the_same_model(saved, capfd, name, content):
    model = read_model(saved(content, name), None)
    ((title, maximize, costs, constant),) = model.objectives
    assert (title, maximize, costs.tolist(), constant) == ("objective", True, [3, 2], 10)
    assert (model.column_names, model.row_names) == (["río", "y"], ["wood", "c2"])
    assert (model.lower.tolist(), model.upper.tolist(), model.integer.tolist()) == (
        [0, -2],
        [3, 9],
        [False, True],
    )
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([-inf, -1], [8, inf])
    assert dense(model) == [[2, 1], [1, -1]]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("comment", ["", f"* {'long ' * 40}\n"], ids=["plain", "commented"])
def test_fixed_mps_has_spaces_in_names(saved, comment):
    model = read_model(saved(FIXED.replace("COLUMNS\n", f"COLUMNS\n{comment}"), "a.mps"), None)
    assert (model.column_names, model.row_names, dense(model)) == (["COL 1"], ["ROW 1"], [[4]])
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([6], [9])


def test_very_small_and_large_coefficients_are_kept(saved):
    model = read_model(saved(LP.replace("2 río + y", "1e-11 río + 1e16 y"), "a.lp"), None)
    assert dense(model)[0] == [1e-11, 1e16]


@pytest.mark.parametrize(
    ("name", "content", "finding", "line"),
    [
        ("a.lp", "hello world\n", "hello", 1),
        ("a.lp", " \n", "empty", None),
        ("a.lp", "Minimize\nEnd\n", "no variables", None),
        ("a.lp", LP.replace("End\n", ""), "`End`", 11),
        ("a.lp", LP.replace("y <= 8", "y + 1 <= 8"), "constant", 5),
        ("a.lp", LP.replace("+ 10", "+ [ y^2 ] / 2"), "quadratic", 3),
        ("a.lp", LP.replace("y <= 8", "[ y^2 ] <= 8"), "quadratic", 5),
        ("a.lp", LP.replace("End", "SOS\n s: S1:: río:1 y:2\nEnd"), "SOS", 12),
        ("a.lp", LP.replace(" río - y", " wood: río - y"), "`wood`", 6),
        ("a.lp", LP.replace("3 río", "1e30 río"), "1e20", 3),
        ("a.mps", "hello world\n", "not MPS", 1),
        ("a.mps", MPS.replace("ENDATA\n", ""), "ENDATA", None),
        ("a.mps", MPS.replace("río c2", "río c3"), "c3", 10),
        ("a.mps", MPS.replace("UP B y", "UP B why"), "`why` is not in COLUMNS", 21),
        ("a.mps", MPS.replace("RHS\n", "RSH\n"), "RSH", 15),
        ("a.mps", MPS.replace("wood 2", "wood 2 or so"), "or so", 9),
        ("a.mps", MPS.replace("R c2", "R c3"), "c3", 17),
        ("a.mps", MPS.replace("wood 2", "wood 2,5"), "2,5", 9),
        ("a.mps", MPS.replace("RHS\n", " río wood 1\nRHS\n"), "same name", 15),
        ("a.mps", MPS.replace("ENDATA", "QUADOBJ\n y y 2\nENDATA"), "quadratic", 22),
        ("a.mps", MPS.replace("ENDATA", "SOS\n S1 SOS s 1\n y 1\nENDATA"), "SOS", 22),
        ("a.mps", FIXED.replace("2.5", "2,5"), "`2,5`", 6),
        ("a.mps", FIXED.replace("ROW 1               4.", "ROW 2               4."), "ROW 2", 6),
        ("a.lp", "/* lp_solve */\nmax: 3x + 2y;\nc1: x + y <= 4;\nint x;\n", "lp_solve", 1),
        ("a.lp", LP.replace("<= 8", "<= 8,000"), "`8,000`", 5),
        ("a.lp", LP.replace("<= 8", "<= 8 z"), "`z`", 5),
        ("a.lp", LP.replace("wood: 2", "wood: 9 >= 2"), "same way", 5),
        ("a.lp", LP.replace("2 río + y", "2 río * y"), "quadratic", 5),
        ("a.lp", LP.replace("2 río + y", "2 río + 3 4"), "follows another number", 5),
        ("a.lp", LP.replace("wood:", "wood: y = 1 <-> "), "indicator", 5),
        ("a.lp", LP.replace("wood:", "wood: y = 1 -> "), "not binary", 5),
        ("a.lp", LP.replace("<= 3", ">= 1e30"), "infinite", 8),
        ("a.lp", LP.replace("Bounds", "Bonds"), "section `Bonds`", 7),
        ("a.lp", LP.replace("End", "Whole\n río\nEnd"), "section `Whole`", 12),
        ("a.lp", LP.replace("End", "Minimize\n y\nEnd"), "second objective", 12),
        ("a.lp", LP.replace("End", "General Constraints\n g: y = ABS ( río )\nEnd"), "general constr", 12),
        ("a.lp", LP + "Binaries\n y\n", "`Binaries` stands after", 13),
        ("a.mps", MPS + "RANGES\n R wood 2\n", "`RANGES` stands after", 23),
        ("a.mps", MPS + "NAME mix\nQMATRIX\n y y 2\nENDATA\n", "quadratic", 24),
        ("a.mps", MPS.replace("ENDATA", "QCMATRIX wood\n y y 2\nENDATA"), "quadratic", 22),
        ("a.mps", MPS.replace("MAX", "MOST"), "`MOST`", 3),
        ("a.mps", MPS.replace("ROWS", "OBJNAME wood\nROWS"), "no N row", 4),
        ("a.mps", MPS.replace("río c2", "río wood"), "second entry", 10),
        ("a.mps", MPS.replace("río c2 1", "c2 1"), "not a line of COLUMNS", 10),
        ("a.mps", MPS.replace("río c2 1", "río c2 nan"), "`nan`", 10),
        ("a.mps", MPS.replace("R c2", "R wood"), "twice", 17),
        ("a.mps", MPS.replace("'INTORG'", "'SOSORG'"), "SOSORG", 11),
        ("a.mps", MPS.replace("UP B y 9", "UP B y"), "`y` is not a number", 21),
        ("a.mps", MPS.replace("UP B y", "UB B y"), "`UB`", 21),
        ("a.lp", LP.replace("+ y <=", "+ y\x1b[0m <="), "control character", 5),
        ("a.txt", LP, ".mps, .lp or .vlp", None),
        ("a.vlp", LP, "starts with `p vlp", 1),
        ("a.vlp", VLP.replace("a 2 3", "a 4 3"), "from 1 to 3", 5),
        ("a.vlp", VLP.replace("a 2 3", "a 1 1"), "already", 5),
        ("a.vlp", VLP.replace("j 2 f", "j 1 f"), "already", 11),
        ("a.vlp", VLP.replace("1.5", "1,5"), "`1,5`", 4),
        ("a.vlp", VLP.replace("d 1 2", "d 1"), "i ROW d LOWER UPPER", 9),
        ("a.vlp", VLP.replace("j 2 f", "j 2"), "kind of bound", 11),
        ("a.vlp", VLP.removesuffix("e\n"), "no last line", None),
        ("a.vlp", VLP.replace("max 3 3", "max 3 999999999"), "limit", 2),
        ("a.vlp", VLP.replace("2 2\n", "2 2 cone 2 3\nk 1 1 1\nk 2 1 1\nk 2 2 1\n"), "ordering cone", 2),
    ],
    ids=lambda value: "" if "\n" in str(value) else None,
)
def test_what_would_be_misread_is_refused(saved, faults, name, content, finding, line):
    path = saved(content, name)
    fault = faults(read_model, path, None)[0]
    assert finding in fault.message
    assert fault.position[:2] == (path, line)


def test_lines_after_the_end_of_a_vlp_file_get_a_warning(saved):
    (warning,) = read_model(saved(VLP + "c a comment\nj 3 f\n", "a.vlp"), None).warnings
    assert ("after `e`" in warning.message, warning.position.line) == (True, 14)


@pytest.mark.parametrize("text", [VLP, VLP.replace("2 2\n", "2 2 dualcone 2 2\nk 2 1 3\nk 1 2 1\nk 1 0 1\n")])
def test_vlp(saved, text):
    model = read_model(saved(text, "a.vlp"), None)
    assert (model.column_names, model.row_names) == (["x1", "x2", "x3"], ["r1", "r2", "r3"])
    assert dense(model) == [[2, 1.5, 0], [0, 0, -1], [0, 0, 0]]
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([-inf, 1, -inf], [6, 2, inf])
    assert (model.lower.tolist(), model.upper.tolist()) == ([0, -inf, 0], [inf, inf, 0])
    found = [(name, maximize, costs.tolist()) for name, maximize, costs, _ in model.objectives]
    assert found == [("z1", True, [1, 0, 0]), ("z2", True, [0, -4, 0])]
