import re
import subprocess
import sys

import pytest
from rich.cells import cell_len

import fmolp_cli
from fmolp_cli import InvalidInput
from fmolp_cli.report import FORMATS, render
from fmolp_cli.report.columns import Text, Use
from fmolp_cli.report.document import Table
from fmolp_cli.report.formats import text_table
from fmolp_cli.report.formats.options import Options
from fmolp_cli.report.formats.screen import Screen
from fmolp_cli.report.formats.text_table import draw_table
from tests.report.cases import ESCAPED, HOSTILE, RESULTS, SHARES, problem, result, rows_of, solved, text_of


@pytest.mark.parametrize("kind", RESULTS)
def test_every_result_fits_80_columns_without_noise(kind):
    for all_rows in False, True:
        text = text_of(kind, all_rows=all_rows)
        assert max(map(cell_len, text.splitlines())) <= 80
        assert not re.search(r"\x1b|\bnan\b|None|(?<![\w.])-0(?![.\d])|\de-1[1-9]| \n", text)


def test_a_degree_has_its_bar():
    assert re.search(r"first .* 0\.600 █{6}\n", text_of("solution"))


def test_a_narrow_terminal_gets_panels_and_every_number():
    def numbers(width):
        return set(re.findall(r"-?\d[\d.]*\d|\d", text_of("sensitivity", width=width)))

    assert max(map(len, text_of("sensitivity", width=44).splitlines())) <= 44
    assert numbers(44) == numbers(200)


def test_a_long_name_and_a_long_number_are_whole():
    name = "x" * 120
    shown = solved(f"variables: {{{name}: {{max: 123456789012}}}}\nobjectives: {{z: {{maximize: {name}}}}}")
    assert f"{name} 123,456,789,012" in rows_of(shown)


def test_long_names_wrap_beside_their_figures():
    name = "the demand of the regional distribution centre that lies north of the river"
    shown = solved(f"variables: [x]\nobjectives: {{z: {{minimize: x}}}}\nconstraints: {{{name}: x >= 7}}")
    rows = rows_of(shown)
    first = next(at for at, row in enumerate(rows) if row.startswith("the demand"))
    assert rows[first].endswith(" 7 ≥ 7 0 binding")
    assert f"{rows[first].removesuffix(' 7 ≥ 7 0 binding')} {rows[first + 1]}" == name


def test_long_headings_wrap_before_a_table_is_split():
    names = {
        "first": "what the first of the two partners gets",
        "second": "what is left over for the other one",
    }
    text = SHARES.replace("first:", f"{names['first']}:").replace("second:", f"{names['second']}:")
    assert "8 0.600 4.8 4.8 changes" in rows_of(fmolp_cli.sweep(problem(text), "room.rhs=4,8"))


def test_wide_characters_keep_columns_in_line():
    shown = solved("variables: {東京: {max: 1}, Oslo: {max: 2}}\nobjectives: {z: {maximize: 東京 + Oslo}}")
    lines = [line for line in text_of(shown).splitlines() if line.startswith((" 東京", " Oslo"))]
    assert cell_len(lines[0]) == cell_len(lines[1])


def test_colour_adds_nothing_but_colour():
    coloured = text_of("solution", colour=True)
    assert "\x1b[32mChecked" in coloured
    assert re.sub(r"\x1b\[[\d;]*m", "", coloured) == text_of("solution")


@pytest.mark.parametrize(("encoding", "name"), [("ascii", r"R\xedo\u6771"), ("cp1252", r"Río\u6771")])
def test_a_small_character_set_gets_plain_signs_and_escapes(encoding, name):
    shown = solved(
        "variables: {Río東: {max: 1}}\nobjectives: {z: {maximize: Río東, aspiration: 2, worst: 0}}"
    )
    rows = [
        " ".join(line.split())
        for line in render(shown, "table", encoding=encoding).decode(encoding).splitlines()
    ]
    assert "z max 1 0 -> 2 0.500 -----" in rows
    assert f"{name} 1" in rows


def test_names_stay_text():
    lines = text_of("hostile").splitlines()
    for name in [*HOSTILE, ESCAPED]:
        assert any(line.startswith(f" {name} ") for line in lines)
    assert all(line.isprintable() for line in lines)


def test_a_long_table_shows_what_matters_and_counts_the_rest():
    short, whole = rows_of("indexed"), rows_of("indexed", all_rows=True)
    assert [row for row in short if row.startswith("North")] == [f"North {w} {w}" for w in range(11, 31)]
    assert {"Not shown: 10 more, none larger (--all shows them)", "The other 30 are 0."} <= set(short)
    assert sum(row.startswith("North") for row in whole) == 30
    assert not any("Not shown" in row for row in whole)


def test_large_values_do_not_crowd_out_another_family():
    shown = solved("""
        sets: {sites: 1..40}
        variables: {tonnes: {over: [sites], min: 500}, open: {min: 1}}
        objectives: {cost: {minimize: "open + sum(tonnes[s] for s in sites)"}}
    """)
    assert "open 1" in rows_of(shown)


def test_an_unknown_format_is_refused():
    with pytest.raises(InvalidInput, match="did you mean `markdown`"):
        render(result("solution"), "markdwn")


def test_no_suffix_belongs_to_two_formats():
    suffixes = [suffix for format in FORMATS.values() for suffix in format.suffixes]
    assert len(suffixes) == len(set(suffixes))


def test_no_library_loads_until_it_is_used():
    program = """if True:
        import sys
        import fmolp_cli.report
        assert not {"numpy", "rich"} & sys.modules.keys()
        shown = fmolp_cli.solve(fmolp_cli.load("problems/product-mix.yaml"))
        for format in "table", "json", "csv", "markdown", "latex":
            fmolp_cli.report.render(shown, format)
        shown._repr_html_()
        assert not {"matplotlib", "xlsxwriter"} & sys.modules.keys()
    """
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_column_that_finds_no_room_is_named():
    columns = [Text("name", ["a"]), Text("wide", ["w" * 60]), Text("extra", ["e" * 30]).if_room()]
    for all_rows, left_out in (False, ["extra"]), (True, []):
        screen = Screen(Options(all_rows, None, colour=False, encoding="utf-8"))
        shown = Table("t", "T", columns).shown(Use.GLANCE)
        assert [column.heading for column in draw_table(screen, shown, keys=1)] == left_out
        assert (b"e" * 30 in screen.drawn) == all_rows


def test_a_dump_reads_as_the_table_that_rich_draws(monkeypatch):
    drawn = text_of("indexed", all_rows=True)
    monkeypatch.setattr(text_table, "MOST_DRAWN_ROWS", 10)
    assert text_of("indexed", all_rows=True) == drawn
