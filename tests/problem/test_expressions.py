import json

import pytest

PROBLEM = """
    notation: {notation}
    sets:
      sites: [north, south, west]
      years: [2020, 2025, 2040]
    data:
      rate: 4
      cost: {{north: {{2020: 1, 2025: 2}}, south: {{2025: 3}}}}
      size: {{south: 5, north: 7, default: 1}}
    variables: {{x: , y: , e2: , no: , Größe: , मूल्य: , a.b: , at: {{over: sites}}, by: {{over: years}}}}
    objectives:
      z:
        maximize: {expression}
"""


def problem(expression, notation="points"):
    return PROBLEM.format(expression=json.dumps(expression, ensure_ascii=False), notation=notation)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("3x + 2 * y - 1", {"x": 3, "y": 2, 1: -1}),
        ("1/2 x + y / 4", {"x": 0.5, "y": 0.25}),
        ("2 (x - (y - 3)) rate", {"x": 8, "y": -8, 1: 24}),
        ("010 x - -y + x", {"x": 11, "y": 1}),
        ("1e3x + 2 e2 + 5e−1 y", {"x": 1000, "e2": 2, "y": 0.5}),
        ("−2 × x + 6·y ÷ 3", {"x": -2, "y": 2}),
        ("no + 2 Größe + 3 मूल्य + 4 `a.b`", {"no": 1, "Größe": 2, "मूल्य": 3, "a.b": 4}),
        ("tri(1, 2, 4) x - trap(1, 2, 3, 5) y", {"x": (1, 2, 2, 4), "y": (-5, -3, -2, -1)}),
        ("lr(3, 1, 2) x + lr(3, 4, 1, 2) y + 2 no", {"x": (2, 3, 3, 5), "y": (2, 3, 4, 6), "no": 2}),
        ("x (1, rate, 2 rate) / -2", {"x": (-4, -2, -2, -0.5)}),
        ("(1, 2, 3) x - (1, 2, 3) x", {"x": (-2, 0, 0, 2)}),
        ("sum(size[s] at[s] for s in sites)", {"at[north]": 7, "at[south]": 5, "at[west]": 1}),
        ("sum(cost[s, t] by[t] for (s, t) in cost)", {"by[2020]": 1, "by[2025]": 5}),
        ("sum(sum(at[s] for (s, t) in cost) for s in sites)", {"at[north]": 2, "at[south]": 1}),
        ("sum(t by[t - 1] for t in years if t > 2020)", {"by[2020]": 2025, "by[2025]": 2040}),
        ("sum(at[s] for s in sites if s != 'north' and size[s - 1] > 5)", {"at[south]": 1}),
        ("sum(at[r] for r in sites, s in sites if r < s)", {"at[north]": 2, "at[south]": 1}),
        ("sum(at[s] for s in sites if not size[s] > 1 or s == 'south')", {"at[south]": 1, "at[west]": 1}),
        ("at['west'] + by[2025.0] + sum(x for t in years if t < 0)", {"at[west]": 1, "by[2025]": 1}),
    ],
)
def test_meaning(load_text, coefficients, expression, expected):
    assert coefficients(load_text(problem(expression))) == expected


@pytest.mark.parametrize("expression", ["(3, 1, 2) x + tri(1, 2, 3) y", "x (3, 1, 2) + y tri(1, 2, 3)"])
def test_notation_changes_only_bare_tuples(load_text, coefficients, expression):
    assert coefficients(load_text(problem(expression, "spreads"))) == {"x": (2, 3, 3, 5), "y": (1, 2, 2, 3)}


@pytest.mark.parametrize(
    ("expression", "points_at", "says"),
    [
        ("2 x y", "y", "product of two variables"),
        ("2 / x", "x", "dividing by a variable"),
        ("x / (-1, 1, 2)", "(-1", "can be 0"),
        ("x + 2 raet", "raet", "did you mean `rate`"),
        ("x + 3e2", "3e2", "write `3 e2`"),
        ("y + (3, 1, 2) x", "(3", "`notation: spreads`"),
        ("y + lr(3, -1, 2) x", "lr", "spreads of 0 or more"),
        ("tri(1, 2) x", "tri", "give it 3"),
        ("x**2", "x**", "not linear"),
        ("2 sqrt(x)", "x)", "not linear"),
        ("1,5 x", ",5", "decimal point"),
        ("1 000 x", "000", "no spaces"),
        ("inf x", "inf", "is for bounds"),
        ("x + sites", "sites", "is a set"),
        ("x + at", "at", "`at[sites]`"),
        ("at[nort]", "nort", "did you mean `north`?"),
        ("at['nort']", "at[", "did you mean `north`?"),
        ("sum(cost[s, 2020] x for s in sites)", "cost", "`cost[south,2020]` and `cost[west,2020]`"),
        ("sum(by[t - 1] for t in years)", "t - 1", "`if t > 2020`"),
        ("sum(x for t in [1, 3])", "[1, 3]", "under `sets`"),
        ("sum(x for rate in years)", "rate", "another loop name"),
        ("sum(x for s in cost)", "cost", "2 indices, not 1"),
        ("sum(x for s in sites if s == 'east')", "s ==", "no member of `sites`"),
        ("__import__('os')", "__import__", "unknown name"),
    ],
)
def test_a_fault_is_pointed_at_with_advice(refused, expression, points_at, says):
    ((message, at),) = refused(problem(expression))
    assert says in message
    assert at.text[at.column - 1 :].startswith(points_at)
