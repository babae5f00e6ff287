import json
import socket

import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading

MODEL = """\
Maximize
 obj: 3 x + 2 y
Subject To
 cap_a: x + y <= 10
 cap_b: x <= 6
 cap_link: x - 2 y = 0
End
"""


@pytest.mark.parametrize("indent", [None, "\t"])
@pytest.mark.parametrize("variables", [["x", "y"], {"x": None, "y": {"min": 0}}])
def test_a_problem_written_as_json(load_text, indent, variables):
    document = {
        "name": "𠮷田",
        "variables": variables,
        "objectives": {"z": {"maximize": "2 x + y"}},
        "constraints": ["x + y ≤ 4", {"expr": "x <= 1"}],
    }
    solution = fmolp.solve(load_text(json.dumps(document, indent=indent)), solver="highs")
    assert (solution.name, dict(solution.variables)) == ("𠮷田", {"x": 1, "y": 3})


def test_free_text_may_be_empty(load_text):
    assert (
        load_text("name: ''\ndescription:\nvariables: [x]\nobjectives: {z: {minimize: x}}").name == "problem0"
    )


def test_anchors_merges_and_listed_constraints(load_text):
    rows = load_text("""
        variables: [x]
        objectives: {z: {maximize: x}}
        constraints:
          - &soft {expr: x <= 1, tolerance: 2, alpha: 0.5}
          - wood: {<<: *soft, alpha: 0.25}
          - x <= 9
    """).constraints
    assert list(rows.names) == ["c1", "wood", "c3"]
    assert rows.rows["alpha"][:2].tolist() == [0.5, 0.25]
    assert rows.rows["tolerance"][:, 1].tolist() == [2, 2, 0]


@pytest.mark.parametrize(
    ("flexible", "tolerances"),
    [
        ("{'cap_*': {tolerance: 1}}", [1, 1, 0]),
        ("{cap_link: {tolerance: 1}}", [0, 0, 1]),
        ("{cap_a: {tolerance: 1}, '*': {tolerance: 2}, '*_?': {tolerance: 3}}", [1, 3, 0]),
    ],
)
def test_which_imported_rows_become_flexible(load_text, tmp_path, flexible, tolerances):
    (tmp_path / "m.lp").write_text(MODEL)
    problem = load_text(f"model: {{file: m.lp, flexible: {flexible}}}")
    assert problem.constraints.rows["tolerance"][:, 1].tolist() == tolerances


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("model: {file: m.lp, flexible: {cpa_a: {tolerance: 1}}}", "`cap_a`"),
        ("model: {file: m.lp, flexible: {cap_a: {alpha: 1}}}", "needs a `tolerance`"),
        ("model: {file: m.lp, objective: cap_a}", "another name"),
        ("model: m.lp\nobjectives: {objective: {minimize: x}}", "imported model gives"),
    ],
)
def test_mistakes_about_an_imported_model(refused, tmp_path, text, says):
    (tmp_path / "m.lp").write_text(MODEL)
    (fault,) = refused(text)
    assert says in fault.message


TABLE = """
    sets: {{S: [a, b]}}
    data: {{d: {{file: d.csv, index: k{keys}}}}}
    variables: {{x: {{over: S}}}}
    objectives: {{z: {{minimize: "sum({term} for s in {source})"}}}}
"""


def test_a_table_without_values_serves_loops_and_is_no_silent_one(load_text, refused, coefficients, tmp_path):
    (tmp_path / "d.csv").write_text("k,v\nb,5\n")
    assert coefficients(load_text(TABLE.format(keys="", term="x[s]", source="d"))) == {"x[b]": 1}
    indicator = load_text(TABLE.format(keys=", default: 0", term="d[s] x[s]", source="S"))
    assert coefficients(indicator) == {"x[a]": 0, "x[b]": 1}
    assert "`value`" in refused(TABLE.format(keys="", term="d[s] x[s]", source="d"))[0].message


@pytest.mark.parametrize(
    ("cell", "says"),
    [("see (a, b, c)", "write a number"), ("(a, b, c)", "write a number"), ("(3, 1, 2)", "ascend")],
)
def test_advice_on_a_cell_is_about_cells(refused, tmp_path, cell, says):
    (tmp_path / "d.csv").write_text(f'k,v\na,"{cell}"\n')
    assert says in refused(TABLE.format(keys=", value: v", term="x[s]", source="d"))[0].message


def test_no_url_is_fetched(refused):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}"
        for text in (
            f"model: {url}/m.lp",
            f"sets: {{S: {{file: '{url}/t.xlsx', column: k}}}}",
            f"data: {{d: {{file: '{url}/t.csv', index: k, value: v}}}}",
        ):
            assert "local files only" in refused(text)[0].message
        with pytest.raises(fmolp.InvalidInput, match="fetches nothing"):
            loading.load(f"{url}/problem.yaml")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
