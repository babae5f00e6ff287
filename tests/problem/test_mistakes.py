"""Files as people get them wrong."""

import copy
import json
from pathlib import Path

import pytest
import yaml

import fmolp_cli as fmolp
from fmolp_cli.api import loading

ROOT = Path(__file__).parents[2]
PARTS = {
    "variables": "[x, y]",
    "objectives": "{z: {maximize: x + y}}",
    "constraints": "{c: x + y <= 4}",
}


def problem(line):
    """A valid problem with one more top-level key, or another value for one, on its first line."""
    return "\n".join([line, *(f"{key}: {value}" for key, value in PARTS.items() if not line.startswith(key))])


@pytest.mark.parametrize(
    ("line", "points_at", "says"),
    [
        ("constraints: {c: {expr: x <= 4, tolerence: 1}}", "tolerence", "did you mean `tolerance`"),
        ("constraints: {c: x <= 4, c: y <= 4}", "c: y", "repeated"),
        ("constraints: {z: x <= 4}", "z", "share their names"),
        ("constraints: {c: null}", "c: null", "add `expr`"),
        ("constraints: {c: [x <= 1, y <= 2]}", "[", "one value"),
        ("constraints: {c: x <= 4, tolerance: 1}", "tolerance", "indent it"),
        ("constraints: {c: {expr: (1, 2, 3) x <= 4}}", "(1", "put it in quotes"),
        (r"""constraints: {c: "x\t+ y \u2264 w"}""", "w", "unknown name"),
        ("constraints: {c: 'sum(x for s in S if s != ''a'') <= w'}\nsets: {S: [a, b]}", "w", "unknown name"),
        ("constraints: {c: x < 4}", "<", "write `<=`"),
        ("constraints: {c: x <= 1 or y <= 1}", "x", "binary variable"),
        ("constraints: {c: 1 <= x >= 2}", ">=", "no range"),
        ("constraints: {c: {expr: x <= 4, tolerance: -1}}", "-1", "0 or more"),
        ("constraints: {c: {expr: x <= 4, tolerance: ~}}", "~", "no value"),
        ("constraints: {c: {expr: x <= 4, tolerance: {above: 1}}}", "{above", "one side"),
        ("constraints: {c: {expr: x <= 4, tolerance: 1, alpha: 50}}", "50", "write 50% as 0.5"),
        ("constraints: {c: {expr: x <= 4, compare: points, feasibility: 1}}", "points", "keep one"),
        ("objectives: {z: x + y}", "x + y", "{maximize: "),
        ("objectives: {z: {maximum: x}}", "max", "`maximize`"),
        ("objectives: {z: {maximize: x, minimize: y}}", "z", "keep one"),
        ("objectives: {'': {maximize: x}}", "''", "empty"),
        ("objectives: {z: {target: x}}", "z", "needs an `aspiration`"),
        ("objectives: {z: {maximize: x, aspiration: null}}", "null", "is a number"),
        ("objectives: {z: {maximize: x, aspiration: true}}", "true", "unknown name"),
        ("objectives: {z: {maximize: x, aspiration: .nan}}", ".nan", "not a number"),
        ("objectives: {z: {maximize: x, aspiration: 3, worst: 5}}", "z", "below 3"),
        ("objectives: {z: {maximize: x, worst: antiideal}}", "anti", "`anti-ideal`?"),
        ("objectives: {z: {maximize: x, worst: 1, tolerance: 2}}", "1", "keep one"),
        ("objectives: {z: {maximize: x, when: y}}", "y", "binary"),
        ("membership: {shape: piecewise, points: [[1, 0], [2, 1], [3, 0.5]]}", "points", "monotone"),
        ("membership: {shape: linear, steepness: 2}", "steepness", "has no `steepness`"),
        ("ranking: {weights: [1, 1, 1, 1]}", "1", "sum to 4"),
        ("variables: x, y", "x, y", "`[...]`"),
        ("variables: {x: {type: int}, y: }", "int", "`integer`?"),
        ("variables: {x: {max:5}, y: }", "max", "space after the colon"),
        ("variables: {x: {max: 2,5}, y: }", "5", "with a point"),
        ("variables: {x: {max: -1}, y: }", "-1", "0 by default"),
        ("variables: {x: {over: x}, y: }", "x}", "unknown name"),
        ("variables: {x: {max_spread: 1}, y: }", "1", "`type: fuzzy`"),
        ("sets: {S: 1-12}", "1-12", "`1..12`"),
        ("sets: {S: [1..3, 7]}", "1..3", "list each member"),
        ("sets: {S: [7, 007]}", "007", "already"),
        ("sets: {S: []}", "[]", "empty"),
        ("data: {d: d}", "d}", "circle"),
        ("data: {d: [1, 2, 3]}", "[", "`tri(...)`"),
        ("data: {d: {a: {u: 1, default: 0}}}", "default", "first level"),
        ("data: {d: cost.csv}", "cost", "index:"),
        pytest.param(f"model: {'a' * 5000}.lp", "a", "cannot read", id="a long path"),
        ("method: {name: pareto, gamma: 1}", "gamma", "`torabi-hassini`"),
        ("version: 2", "2", "upgrade"),
        ("name: !!python/object/apply:os.getcwd []", "!!", "tags have no meaning"),
        ("scenarios: {s: {set: {d.rhs: 1}}}", "d.rhs", "`c.rhs`?"),
        ("scenarios: {s: {remove: {objectives: z}}}", "z", "at least one"),
        ("scenarios: {s: {add: {variables: [x]}}}", "x", "already"),
    ],
)
def test_one_mistake_gives_one_fault_that_points_at_it(refused, line, points_at, says):
    ((message, at),) = refused(problem(line))
    assert says in message
    assert (at.line, at.text) == (1, line.splitlines()[0])
    assert line[at.column - 1 :].startswith(points_at)


@pytest.mark.parametrize(
    ("ending", "line", "says"),
    [
        ("  weight: 2", 5, "indent it below"),
        ("  constraints:\n    c: x <= 4", 6, "`constraints:` above it is indented too far"),
        ("constraints:\n  c: x <= 4\n    tolerance: 1", 6, "`expr: ...`"),
        ("constraints:\n  c:x <= 4\n  d: x <= 3", 6, "space after the colon"),
    ],
)
def test_a_slip_in_the_layout_is_named(refused, ending, line, says):
    message, at = refused(f"variables: [x]\nobjectives:\n  z:\n    maximize: x\n{ending}\n")[0]
    assert at.line == line and says in message


@pytest.mark.parametrize(
    ("parameter", "advice"),
    [
        (
            "c.limit",
            "choose `c.rhs`, `c.feasibility`, `c.possibility`, `c.necessity`, "
            "`c.credibility`, `c.tolerance` or `c.coef[VARIABLE]`",
        ),
        ("z.x", "did you mean `z.coef[x]`?"),
    ],
)
def test_only_parameters_that_can_be_set_are_suggested(refused, parameter, advice):
    assert refused(problem("name: a"), set={parameter: 1})[0].message.endswith(advice)


def test_all_faults_come_at_once_in_the_order_of_the_file(refused):
    faults = refused("""\
        variables:
          x: {min: low, max: high}
        objectives:
          z:
            maximize: >
              x +
              2 w
            weight: 0
        constraint: []
        method: best
    """)
    assert [(at.line, at.column) for _, at in faults] == [(2, 12), (2, 22), (7, 9), (8, 13), (9, 1), (10, 9)]


def test_a_second_merge_key_does_not_drop_the_first(refused):
    assert "repeated" in refused(problem("<<: {name: a}\n<<: {description: b}"))[0].message


def test_a_variable_cannot_take_a_members_name(refused):
    text = problem("variables: {x: , y: , w: {over: S}, 'w[a]': }\nsets: {S: [a]}")
    assert "indexed member" in refused(text)[0].message


def places(node, path=()):
    """The path to each value in a document."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


@pytest.mark.parametrize("wrong", [None, [[]], {"oops": "oops"}])
def test_a_wrong_value_anywhere_is_reported_with_its_place(load_text, wrong):
    document = yaml.load((ROOT / "fuzz/subject.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    accepted = []
    for *parents, key in places(document):
        changed = node = copy.deepcopy(document)
        for parent in parents:
            node = node[parent]
        node[key] = wrong
        try:
            loading.validate(load_text(json.dumps(changed)))
            accepted.append((*parents, key))
        except fmolp.InvalidInput as refusal:
            assert refusal.errors and all(at.line and at.column for _, at in refusal.errors), (*parents, key)
    may_be_empty = ("variables", "scenarios")
    assert [path for path in accepted if wrong or path[0] not in may_be_empty] == []
