"""How a number may be spelled in a cell."""

import pytest


def column(*cells, separator=";"):
    return f"plant{separator}cost\n" + "".join(f'P{n}{separator}"{cell}"\n' for n, cell in enumerate(cells))


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *((cell, 1234.5) for cell in ("1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u202f234,5")),
        *(
            (cell, 1234.5)
            for cell in ("1'234.5", "1’234.5", "1.2345E+3", "1,2345e3", "１２３４.５", "+1234.50")
        ),
        *((cell, 1234.5) for cell in ("$1,234.50", "1.234,50 €", "£ 1234.5", "2469/2")),
        *((cell, 1234567) for cell in ("1,234,567", "1.234.567", "1 234 567", "12,34,567")),
        *((cell, -0.125) for cell in ("-0,125", "-0.125", "−0.125", "-.125", "-$0.125")),
        ("1234,567", 1234.567),
        ("010", 10),
        *((cell, -1234.5) for cell in ("(1,234.50)", "$(1,234.50)", "($1234.5)", "1234.5-", "1.234,5- EUR")),
        *((cell, 0) for cell in ("-", "–", " $ -  ", "- €")),
        *((cell, 12.5) for cell in ("CHF 12.50", "12,50 zł", "R$ 12,50", "1250%")),
        *((cell, 0.081) for cell in ("8.1%", "8,1 %")),
        ("Inf", float("inf")),
        ("−∞", -float("inf")),
        *(
            (cell, (1, 2, 2, 3))
            for cell in ("tri(1,2,3)", "(1, 2, 3)", "[1, 2, 3]", "TRI(1; 2; 3)", "lr(2,1,1)")
        ),
        ("trap(1, 2, 3, 4)", (1, 2, 3, 4)),
        ("tri(1,5; 2; 2,5)", (1.5, 2, 2, 2.5)),
        ("tri(1/2, 1, 2)", (0.5, 1, 1, 2)),
    ],
)
def test_spellings(read, separator, cell, value):
    assert read(column(cell, separator=separator)) == {"P0": value}


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "abc",
            "n/a",
            "NaN",
            "1e999",
            "TRUE",
            "#DIV/0!",
            "12 kg",
            "ca. 12",
            "10²",
            "0x10",
        ),
        *("10-20", "2024-01-02", "1/2/2024", "02.01.2024", "(-1)", "1$2", "1 2", "1,23,4", "1_0", "."),
        *("tri(3,2,1)", "tri(1,2,nan)", "(1,2)", "1,234.567,8", "1,234 567.5", "(1,000, 2000, 3000)"),
    ],
)
def test_what_is_no_number_is_refused(read, faults, cell):
    (fault,) = faults(read, column("1", cell))
    assert fault.message.startswith("row 3, column `cost`: ")


@pytest.mark.parametrize(
    ("cell", "separator"), [("1,234", ","), ("1,234", ";"), ("1,234", "\t"), ("1.234", ";"), ("1.234", "\t")]
)
def test_an_ambiguous_number_needs_the_decimal_mark(read, faults, cell, separator):
    text = column(cell, "7", separator=separator)
    (fault,) = faults(read, text)
    assert "1.234 or 1234" in fault.message
    assert "decimal:" in fault.message
    assert read(text, decimal=cell[1])["P0"] == 1.234
    assert read(text, decimal=".,".replace(cell[1], ""))["P0"] == 1234


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (column("1.234", separator=","), 1.234),
        (column("1,234", "2,5"), 1.234),
        (column("1.234", "2,5"), 1234),
        (column("1.234", "2.5"), 1.234),
        (column("1.234", "2.000.000", separator="\t"), 1234),
        (column("1,234", "2.5", separator=","), 1234),
        ("plant;cost;time\nP0;1.234;2,5\n", 1234),
        ("plant;cost;date\nP0;1,234;31.01.2024\nP1;0,5;01.02.2024\n", 1.234),
    ],
)
def test_other_cells_settle_the_decimal_mark(read, text, value):
    assert read(text)["P0"] == value


def test_a_column_keeps_one_decimal_mark_and_one_currency(read, faults):
    assert [fault.position.line for fault in faults(read, column("1,5", "2.5", "3,5"))] == [3]
    assert "decimal comma" in faults(read, column("2.5"), decimal=",")[0].message
    assert [fault.position.line for fault in faults(read, column("$1", "2 €"))] == [3]


def test_crisp_and_fuzzy_cells_mix(read):
    text = "plant,cost\nA,2\nB,tri(1, 2, 4)\nC,(1,2,3,4)\n"
    assert read(text) == {"A": (2, 2, 2, 2), "B": (1, 2, 2, 4), "C": (1, 2, 3, 4)}


def test_bare_tuples_follow_the_notation(read):
    assert read(column("(5, 1, 2)", "(7, 0, 1)"), spreads=True) == {"P0": (4, 5, 5, 7), "P1": (7, 7, 7, 8)}
    assert read(column("tri(1, 2, 3)"), spreads=True) == {"P0": (1, 2, 2, 3)}


def test_decimal_commas_in_a_tuple_are_not_taken_for_more_points(read, faults):
    assert "put `;`" in faults(read, column("(1,5, 6, 7)", "2,5"))[0].message


@pytest.mark.parametrize("text", ["plant;cost;code\nA;1,234;1.2\n", 'plant,cost,weeks\nA,1.234,"1,2"\n'])
def test_another_column_cannot_turn_the_usual_decimal_mark_into_thousands(read, faults, text):
    assert "ambiguous" in faults(read, text)[0].message


def test_members_that_are_numbers_follow_decimal_commas(read):
    assert list(read("plant;cost\n1,0;3\n2,5;4\nA,1;5\n")) == ["1.0", "2.5", "A,1"]


@pytest.mark.parametrize(
    "text",
    [
        column("1,600", "950", separator=","),
        column("1.600", "950", separator=";"),
        column("$1,600", separator=","),
        'plant,cost,stock\nP0,"1,600","2,500"\nP1,"1,725",80\n',
        'plant,cost,share\nP0,"1,600",2.5%\n',
    ],
)
def test_the_column_or_the_file_shows_that_digits_are_grouped(read, text):
    assert read(text)["P0"] == 1600


def test_brackets_among_thousands_are_a_loss_and_no_triangle(read):
    assert read(column("(1,234,567)", "2,000,000", separator=",")) == {"P0": -1234567, "P1": 2e6}
    assert read(column("(1,234,567)", separator=",")) == {"P0": (1, 234, 234, 567)}
