"""Data, sets, conditions and mathematics as real models write them."""

import json
import math

import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading

PROBLEM = """
    words: {{low: "tri(0, 1, 5)", Very High: 9}}
    sets:
      south: {{for: "d in depots if region[d] == 'South'"}}
      near: {{for: "d in depots, t in weeks if t <= lead[d]"}}
      weeks: 1..horizon
      closings: 0..horizon
      days: {{members: [Mon, Tue, Wed], cyclic: true}}
      depots: [Oslo, Rome, Bari]
      dates: [2025-02-03, 2025-02-10, 2025-02-17]
      odd: [1, 3, ..., 7]
      grades: [low, very high]
    data:
      worth: {{for: t in weeks, value: 100 / (1 + rate) ^ t}}
      horizon: 3
      rate: 25%
      region: {{Oslo: North, Rome: South, Bari: South}}
      parent: {{Bari: Rome, default: Oslo}}
      lead: {{Oslo: 1, Rome: 2, default: 0}}
      open: {{Oslo: Yes, Rome: no, Bari: x}}
      risk: {{Oslo: LOW, Rome: very high, Bari: 2}}
      steadiness: {{Oslo: X, Rome: Y, Bari: Y}}
      cap: {{Oslo: 4, default: inf}}
      need: {{for: d in depots, value: 10, spread: {{below: 10%, above: 3}}, default: 0}}
    variables: {{x: , at: {{over: depots}}, by: {{over: closings}}, shift: {{over: days}}}}
    expressions:
      part: 2 x + 1
      twice: {{for: d in depots, value: "2 at[d]"}}
    objectives:
      z:
        maximize: {expression}
"""


def problem(expression):
    return PROBLEM.format(expression=json.dumps(expression))


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("3 part - twice[Rome]", {"x": 6, 1: 3, "at[Rome]": -2}),
        ("sum(twice) + sum(lead) x", {"at[Oslo]": 2, "at[Rome]": 2, "at[Bari]": 2, "x": 3}),
        ("sum(worth[t] by[t] for t in weeks)", {"by[1]": 80, "by[2]": 64, "by[3]": 51.2}),
        ("sum(at[d] for d in south)", {"at[Rome]": 1, "at[Bari]": 1}),
        ("sum(t at[d] for (d, t) in near)", {"at[Oslo]": 1, "at[Rome]": 3}),
        ("sum(at[parent[d]] for d in depots)", {"at[Oslo]": 2, "at[Rome]": 1}),
        ("sum(at[d] for d in depots if open[d] and region[d] != North)", {"at[Bari]": 1}),
        ("sum(at[d] for d in depots if open[d] == 'no' or risk[d] == 'low')", {"at[Oslo]": 1, "at[Rome]": 1}),
        ("sum(at[d] for d in depots if d not in south or region[d] in ['East'])", {"at[Oslo]": 1}),
        ("sum(at[d] for d in depots if (d, 2) in near)", {"at[Rome]": 1}),
        (
            "risk[Oslo] x + risk[Rome] + need[Bari] at[Bari]",
            {"x": (0, 1, 1, 5), 1: 9, "at[Bari]": (9, 10, 10, 13)},
        ),
        ("sum(ord(d) shift[d + 1] for d in days)", {"shift[Tue]": 1, "shift[Wed]": 2, "shift[Mon]": 3}),
        ("shift[prev(Mon, days)] + len(odd) by[last(weeks)]", {"shift[Wed]": 1, "by[3]": 4}),
        ("sum(t by[t - 1] for t in weeks)", {"by[0]": 1, "by[1]": 2, "by[2]": 3}),
        ("sum(by[3 - lead[d]] for d in depots)", {"by[1]": 1, "by[2]": 1, "by[3]": 1}),
        ("sum(worth[t - 1] x if t > first(weeks) else 7 for t in weeks)", {"x": 144, 1: 7}),
        ("sum(x for t in dates if t >= '2025-02-05')", {"x": 2}),
        ("-2 ^ 2 x + 2 ^ 3 ^ 2 + 4 ^ -1 * 2 at[Oslo]", {"x": -4, 1: 512, "at[Oslo]": 0.5}),
        ("round(2.5) + round(-0.125, 2) x + floor(0.3 / 0.1) at[Oslo]", {1: 3, "x": -0.13, "at[Oslo]": 3}),
        ("ceil(1.2) + mod(-1, 7) x + log(8, 2) sqrt(16) at[Oslo]", {1: 2, "x": 6, "at[Oslo]": 12}),
        ("exp(1) + min(cap[d] for d in depots) x + 50% at[Oslo]", {1: math.e, "x": 4, "at[Oslo]": 0.5}),
        ("abs(tri(-3, -1, 2)) x + sqrt(interval(4, 9))", {"x": (0, 1, 1, 3), 1: (2, 2, 3, 3)}),
        (
            "lower(risk[Oslo], 0.5) + upper(risk[Oslo]) x + rank(risk[Oslo] at[Oslo])",
            {1: 0.5, "x": 5, "at[Oslo]": 1.75},
        ),
        ("tiered(700, [0, 300, 600], [10, 8, 5]) x", {"x": 5900}),
        ("tiered(12, [0, 10, 20], [tri(1, 2, 4), 1, 7]) x", {"x": (12, 22, 22, 42)}),
        ("tiered(interval(5, 15), [0, 10], [3, 1]) x", {"x": (15, 15, 35, 35)}),
        ("sum(k by[k] for d in depots, k in 1..lead[d])", {"by[1]": 2, "by[2]": 2}),
        ("sum(k shift[prev(Mon, days)] for k in -1..len(odd) - 2)", {"shift[Wed]": 2}),
        (
            "sum(by[k + t] for t in weeks, k in -1..0 if t <> 2)",
            {"by[0]": 1, "by[1]": 1, "by[2]": 1, "by[3]": 1},
        ),
        ("sum(x if t in 2..horizon else 1 for t in odd)", {"x": 1, 1: 3}),
        ("sum(at[d] for d in depots, g in grades if risk[d] == g)", {"at[Oslo]": 1, "at[Rome]": 1}),
        ("sum(at[d] for d in depots if steadiness[d] == 'X')", {"at[Oslo]": 1}),
    ],
)
def test_meaning(load_text, coefficients, expression, expected):
    assert coefficients(load_text(problem(expression))) == {
        key: pytest.approx(one) for key, one in expected.items()
    }


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"horizon": 1, "rate": "100%"}, {"by[1]": 50, "at[Rome]": 2, "at[Bari]": 0}),
        ({"horizon": 1, "worth.scale": 2, "lead[Bari]": 5}, {"by[1]": 160, "at[Rome]": 2, "at[Bari]": 5}),
        (
            {"horizon": 1, "region[Rome]": "West", "worth.spread": "10%"},
            {"by[1]": (72, 80, 80, 88), "at[Bari]": 0},
        ),
    ],
)
def test_sets_and_tables_follow_their_parameters(load_text, coefficients, settings, expected):
    text = problem("sum(worth[t] by[t] for t in weeks) + sum(lead[d] at[d] for d in south)")
    assert coefficients(load_text(text, set=settings)) == {
        key: pytest.approx(one) for key, one in expected.items()
    }


JOBS = """
    sets: {{jobs: [a, b, c]}}
    data: {{column: {{file: jobs.csv, {keys}}}}}
    variables: {{x: {{over: jobs}}}}
    objectives: {{z: {{maximize: "sum({summand})"}}}}
"""
AS_VALUE, AS_KEY = "index: job, value: cell", "index: [job, cell]"


@pytest.mark.parametrize(
    ("cells", "keys", "summand", "expected"),
    [
        ("X Y Y", AS_VALUE, "x[j] for j in jobs if column[j] == 'X'", ["x[a]"]),
        (
            "2025-03-01 2025-01-01 2025-02-01",
            AS_VALUE,
            "x[j] for j in jobs if column[j] >= '2025-02-01'",
            ["x[a]", "x[c]"],
        ),
        ("- a b", AS_KEY, "x[before] for (j, before) in column", ["x[a]", "x[b]"]),
    ],
)
def test_columns_of_text(load_text, coefficients, tmp_path, cells, keys, summand, expected):
    rows = (f"{job},{cell}\n" for job, cell in zip("abc", cells.split(), strict=True))
    (tmp_path / "jobs.csv").write_text("job,cell\n" + "".join(rows))
    assert list(coefficients(load_text(JOBS.format(keys=keys, summand=summand)))) == expected


def test_a_cell_that_lists_several_members_is_explained(refused, tmp_path):
    (tmp_path / "jobs.csv").write_text('job,cell\nb,a\nc,"a, b"\n')
    ((message, _),) = refused(JOBS.format(keys=AS_KEY, summand="x[before] for (j, before) in column"))
    assert "a row of its own" in message


def test_a_table_can_be_read_from_another_file(load_text, coefficients, tmp_path):
    for name, price in (("this", 2), ("next", 5)):
        (tmp_path / f"{name}.csv").write_text(f"item,price\na,{price}\n")
    text = """
        data: {price: {file: this.csv, index: item, value: price}, dear: "2 price[a]"}
        variables: [x]
        objectives: {z: {maximize: dear x}}
    """
    assert coefficients(load_text(text, set={"price.file": "next.csv"})) == {"x": 10}


@pytest.mark.parametrize(
    ("expression", "points_at", "says"),
    [
        ("2 region[Oslo] x", "region", "under `words`"),
        ("part * x", "x", "product of two variables"),
        ("x + z", "z", "circle, `z` → `z`"),
        ("tiered(x, [0, 5, 5], [1, 2, 3])", "tiered", "do not ascend"),
        ("tiered(x, [0, 5], [1])", "tiered", "differ in number"),
        ("tiered(x, [0, x], [1, 2])", "[0, x]", "not linear"),
        ("piecewise(x, [0, 5], [1, 2])", "piecewise", "`tiered`"),
        ("max(at[d] for d in south if d == Oslo)", "max", "no values"),
        ("sum(sqrt(1 - t) x for t in weeks)", "sqrt", "no value for t = 2"),
        ("upper(part, 2)", "upper", "from 0 to 1"),
        ("abs(x, 1)", "abs", "takes 1 argument"),
        ("x / part", "part", "a ratio stands alone"),
        ("cap[Rome] x", "cap", "`inf` is for bounds"),
        ("1 + (x if horizon > 2)", ")", "no `else`"),
        ("10 % horizon", "%", "`mod(a, b)`"),
        ("shift[Mno]", "Mno", "`Mon`"),
        ("sum(x)", "x", "nothing to add up"),
        ("sum(lead * at)", ")", "has no loop"),
        ("sum(x for t in weeks, k in 0..t / 2)", "t / 2", "no whole number for t = 1"),
        ("sum(x for k in range(1, 3))", "range", "`1..12`"),
        ("sum(x for k in horizon)", "horizon", "`1..horizon`"),
        ("AVERAGE(at)", "AVERAGE", "`sum(x) / len(items)`"),
        ("sum(x for t in weeks where t > 1)", "where", "starts with `if`"),
        ("sum(x for t in weeks if t in (1, 2))", "(1, 2)", "`[a, b]`"),
        ("low x", "low", "stands in data"),
    ],
)
def test_a_fault_is_pointed_at_with_advice(refused, expression, points_at, says):
    ((message, at),) = refused(problem(expression))
    assert says in message
    assert at.text[at.column - 1 :].startswith(points_at)


def small(more):
    return f"variables: {{x: {{max: 9}}, at: {{over: S}}}}\nobjectives: {{z: {{maximize: x}}}}\n{more}"


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ("sets: {S: [a]}\ndata: {d: 100-120}", "`interval(100, 120)`"),
        (
            "sets: {S: 1..6, E: [2, 4]}\nconstraints: [{for: t in E if t > 2, expr: 'at[t - 1] >= 1'}]",
            "along `E`",
        ),
        (
            "sets: {S: [a]}\ndata: {d: {a: 5%}}\nconstraints: [{expr: x <= 1, tolerance: 'd[a]'}]",
            "amount 0.05",
        ),
        ("sets: {S: [a]}\ndata: {d: 7}\nconstraints: [{expr: x <= 1, tolerance: d * 10%}]", "`10% * demand`"),
        (
            "sets: {S: [a]}\ndata: {g: {a: senior}}\nconstraints: "
            "[{for: 's in S if g[s] == \"senoir\"', expr: x <= 1}]",
            "`senior`?",
        ),
        (
            "sets: {S: [a, b]}\ndata: {g: {a: high, b: low}}\nconstraints: "
            "[{for: 's in S if g[s] > low', expr: x <= 1}]",
            "order of their rows",
        ),
        ("sets: {S: [a]}\nnecessity: 1\nconstraints: [x <= 1]", "`z.necessity`"),
        (
            "sets: {S: [a]}\nnecessity: 1\nconstraints: {c: {expr: 'x <= (1, 2, 3)', possibility: 1}}",
            "`c.necessity`",
        ),
    ],
)
def test_a_slip_that_changes_the_model_gets_a_warning(load_text, more, says):
    (warning,) = loading.validate(load_text(small(more)))
    assert says in warning


def test_a_combination_that_no_row_reaches_gets_a_warning(load_text):
    text = """
        sets: {plants: [Leeds, Lyon], shops: [Oslo]}
        data: {cost: {Leeds: {Oslo: 1}, Oslo: {Lyon: 2}}}
        variables: {ship: {over: cost}}
        objectives: {z: {minimize: sum(ship)}}
        constraints: [{for: s in shops, expr: "sum(ship[p, s] for (p, s) in cost) >= 1"}]
    """
    (warning,) = loading.validate(load_text(text))
    assert "no constraint reaches `ship[Oslo,Lyon]`" in warning


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ("sets: {S: 1..n}\ndata: {n: len(S)}", "circle, `S` → `n` → `S`"),
        ("sets: {S: [a]}\nexpressions: {e: f + x, f: 2 e}", "circle, `e` → `f` → `e`"),
        ("sets: {S: 1..3}\nexpressions: {e: {for: t in S, value: 'e[t - 1] + x'}}", "running total"),
        ("sets: {S: [[a, b], [b, c]]}", "list combinations under `data`"),
        ("sets: {S: [a]}\nconstraints: [{for: k in 1..1e14, expr: x <= k}]", "FMOLP_MAX_TERMS"),
        ("sets: {S: [a]}\nconstraints: [{for: s in S, if: s != a, expr: x <= 1}]", "after the loops"),
        ("sets: {S: [Jan, ..., Dec]}", "list each one"),
        ("sets: {S: [1, 3, ..., 6]}", "do not lead to 6"),
        ("sets: {S: [a]}\ndata: {d: {for: s in S, value: 'tri(1, 2, 3)', spread: 5%}}", "fuzzy already"),
        ("sets: {S: [a]}\nconstraints: [{expr: x <= 1, necessity: 1, feasibility: 1}]", "keep one"),
        ("sets: {S: [a]}\nconstraints: [{expr: x = 1, necessity: 1}]", "use `possibility`"),
        ("sets: {S: [a]}\npossibility: 1.5", "between 0 and 1"),
        ("sets: {S: [a]}\nconstraints: [{expr: x <= 1, when: x}]", "`type: binary`"),
        ("sets: {S: [a]}\nconstraints: [x >= inf]", "no plan can meet"),
    ],
)
def test_a_wrong_declaration(refused, more, says):
    (fault,) = refused(small(more))
    assert says in fault.message


def test_names_hide_functions_and_keywords(load_text, coefficients):
    text = """
        sets: {S: [2]}
        data: {max: 3, necessity: 1, table: {spread: 4, label: 5}}
        variables: [x, else]
        objectives:
          x: {maximize: "max (x + else) + sum(first (x) for first in S) + necessity table['spread']"}
    """
    changed = load_text(text, set={"necessity": 2, "x.max": 7, "objectives.x.max": 50})
    assert coefficients(changed) == {"x": 5, "else": 3, 1: 8}
    assert (changed.variables.table["max"][0], changed.objectives[0].max) == (7, 50)


def test_doubling_expressions_count_against_the_limit(refused, monkeypatch):
    monkeypatch.setenv("FMOLP_MAX_TERMS", "1e5")
    doubling = "".join(f"  e{n + 1}: e{n} + e{n}\n" for n in range(60))
    (fault,) = refused(small(f"sets: {{S: [a]}}\nexpressions:\n  e0: x + at[a]\n{doubling}"))
    assert "FMOLP_MAX_TERMS" in fault.message


def test_members_that_would_print_alike_are_told_apart(load_text):
    text = """
        sets: {S: [a, "a,b"], T: [c, "b,c"]}
        variables: {x: {over: [S, T], max: 1}}
        objectives: {z: {maximize: sum(x)}}
    """
    solution = fmolp.solve(load_text(text, set={'x["a,b",c].max': 5}), solver="highs")
    assert dict(solution.variables) == {"x[a,c]": 1, 'x[a,"b,c"]': 1, 'x["a,b",c]': 5, "x[a,b,b,c]": 1}
