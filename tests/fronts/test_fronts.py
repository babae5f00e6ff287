import pickle
from contextlib import contextmanager

import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.analysis.front.analyse import analyse_front
from fmolp_cli.analysis.front.request import checked_request
from fmolp_cli.executors.serial import Serial
from fmolp_cli.fronts import tracing
from fmolp_cli.fronts.catalogue import reference_points
from fmolp_cli.solving.programs.solver import Solver


def values(front):
    return np.array([point.values for point in front.points])


def test_a_front_without_end_keeps_its_vertices(load_text, solver):
    text = """
        variables: [x, y]
        objectives: {a: {minimize: x - y}, b: {minimize: x + y}}
        constraints: [2 x + y >= 6, x + 2 y >= 6]
    """
    front = fmolp.front(load_text(text), solver=solver)
    assert values(front) == pytest.approx(np.array([[-6, 6], [0, 4]]))
    assert "no end" in front.warnings[0]


def test_unsupported_points_with_decimal_coefficients(load_text, solver):
    text = """
        variables: {p: {type: binary}, q: {type: binary}, r: {type: binary}}
        objectives: {a: {maximize: 0.5 p + 0.01 q}, b: {maximize: 0.01 q + 1/3 r}}
        constraints: [p + q + r <= 1]
    """
    front = fmolp.front(load_text(text), solver=solver, plans=True)
    assert values(front) == pytest.approx(np.array([[0, 1 / 3], [0.01, 0.01], [0.5, 0]]))
    assert (front.exact, front.points[1].variables["q"]) == (True, 1)


def test_a_sample_is_efficient_and_spread(load_text, solver):
    text = """
        variables: [x, y, w]
        objectives: {a: {maximize: x}, b: {maximize: y}, c: {maximize: w}}
        constraints: [x + y + w <= 1]
    """
    front = fmolp.front(load_text(text), points=10, solver=solver)
    points = values(front)
    assert (len(points), front.exact) == (10, False)
    assert points.sum(axis=1) == pytest.approx(1)
    distances = np.linalg.norm(points[:, None] - points, axis=2) + np.eye(10)
    assert distances.min() > np.sqrt(2) / 3 / 2  # half of the regular lattice's


def test_one_objective_has_no_front(load_text):
    with pytest.raises(fmolp.InvalidInput, match="two objectives"):
        fmolp.front(load_text("{variables: [x], objectives: {z: {minimize: x}}}"))


def test_a_sample_of_a_folded_front_has_no_near_twins(load_text):
    # Two of the objectives agree, so the front is a line, and plans along it differ by x alone.
    text = """
        variables: {x: {max: 1}}
        objectives: {a: {maximize: x}, b: {minimize: x}, c: {minimize: 2 x}}
    """
    along = [point.values[0] for point in fmolp.front(load_text(text), points=10).points]
    assert len(along) >= 8 and min(np.diff(along)) > 0.04


# Every whole plan with x + y + w = N is efficient, which makes (N + 1) (N + 2) / 2 points.
SIMPLEX = """
    variables: {x: {type: integer}, y: {type: integer}, w: {type: integer}}
    objectives: {a: {maximize: x}, b: {maximize: y}, c: {maximize: w}}
    constraints: {room: x + y + w <= 4}
"""
MIXED = """
    variables: {x: {max: 3}, n: {type: integer, max: 3}}
    objectives: {a: {maximize: x}, b: {maximize: n}, near: {target: x - n, aspiration: 0, tolerance: 9}}
    constraints: [x + n <= 4]
"""
# At degree 1/2 the room is 10, and both goals reach 1/2 at (5, 5).
FLEXIBLE = """
    variables: {x: {max: 9}, y: {max: 9}}
    objectives:
      a: {maximize: x, aspiration: 10, tolerance: 10}
      b: {maximize: y, aspiration: 10, tolerance: 10}
    constraints: {room: {expr: x + y <= 8, tolerance: 4}}
"""


def test_the_budget_decides_between_the_exact_front_and_a_sample(load_text, monkeypatch):
    problem = load_text(SIMPLEX)
    whole = fmolp.front(problem, solver="highs")
    assert (whole.exact, len(whole.points), whole.warnings) == (True, 15, ())
    assert whole.solves <= 2 * 15
    monkeypatch.setattr(tracing, "BUDGET", whole.solves - 1)
    monkeypatch.setattr(reference_points, "_TRIES_PER_POINT", 1)
    sample = fmolp.front(problem, solver="highs")
    assert (sample.exact, sample.algorithm) == (False, "reference-points")
    assert "`--exact`" in sample.warnings[0]
    assert fmolp.front(problem, exact=True, solver="highs").points == whole.points


@pytest.mark.parametrize("kind", ["integer", "continuous"])
def test_a_front_that_runs_out_of_time_keeps_efficient_points_and_is_not_exact(load_text, kind):
    text = SIMPLEX.replace("integer", f"{kind}, max: 3")
    problem, solver = load_text(text), Solver.named("highs")
    executor = Serial(lambda done, total: total is None and done == 4 and solver.deadline.cancel())
    request = checked_request(problem, None, None, exact=True, plans=False)
    front = analyse_front(problem, request, solver, executor)
    assert (front.status, front.exact, front.connected) == ("limit", False, False)
    assert len(front.points) >= 4 and front.values.sum(axis=1) == pytest.approx(4)


def test_objectives_need_no_worst_value(load_text, solver):
    text = SIMPLEX.replace("maximize", "minimize").replace("<= 4", ">= 2")
    front = fmolp.front(load_text(text), solver=solver)
    assert front.exact
    assert front.values.tolist() == [[0, 0, 2], [0, 1, 1], [0, 2, 0], [1, 0, 1], [1, 1, 0], [2, 0, 0]]


@pytest.mark.parametrize("kind", ["integer", "continuous"])
def test_an_objective_without_a_best_value_is_named(load_text, kind):
    front = fmolp.front(load_text(SIMPLEX.replace("integer", kind).replace(" + w <=", " <=")), solver="highs")
    assert (front.status, front.exact) == ("unbounded", False)
    assert "`c` can improve without end" in front.message


def test_chosen_objectives_keep_their_order_and_the_rest_break_ties(load_text):
    text = SIMPLEX.replace("y: {type: integer}", "y: {type: integer, max: 1}").replace("x + y + w", "x + w")
    front = fmolp.front(load_text(text), objectives="c, a", plans=True, solver="highs")
    assert list(front.objectives) == ["c", "a"]
    assert [tuple(point.variables.values()) for point in front.points] == [(4 - w, 1, w) for w in range(5)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"exact": True}, "mixed model has no exact front.*`a`.*leave"),
        ({"exact": True, "points": 5}, "leave one of them out"),
        ({"objectives": ["a", "bb"]}, "no objective `bb`: did you mean `b`"),
        ({"objectives": ["a"]}, "at least two of `a` and `b`"),
        ({"objectives": []}, "at least two"),
        ({"objectives": "a,a"}, "named twice"),
        ({"objectives": "a,near"}, "`near` is a `target`"),
    ],
)
def test_a_request_that_cannot_be_met_says_what_to_do(load_text, options, words):
    with pytest.raises(fmolp.InvalidInput, match=words):
        fmolp.front(load_text(MIXED), **options)


def test_an_exact_front_needs_proven_optima(load_text):
    with pytest.raises(fmolp.InvalidInput, match="gap"):
        fmolp.front(load_text(SIMPLEX), exact=True, gap=0.1)
    assert not fmolp.front(load_text(SIMPLEX), gap=0.1, solver="highs").exact


def test_a_mixed_model_has_no_nadir(load_text):
    with pytest.raises(fmolp.InvalidInput, match=r"mixed model.*give `a` a number"):
        fmolp.solve(load_text(MIXED, set=["a.worst=nadir"]))


def test_coefficients_without_a_common_step_give_no_exact_front(load_text):
    text = f"""
        variables: {{p: {{type: binary}}, q: {{type: binary}}, r: {{type: binary}}}}
        objectives: {{a: {{maximize: {2**0.5} p + {3**0.5} q + {5**0.5} r}}, b: {{minimize: p + q + r}}}}
    """
    front = fmolp.front(load_text(text), exact=True, solver="highs")
    assert front.values[:, 0] == pytest.approx(np.cumsum([0, 5**0.5, 3**0.5, 2**0.5]))
    assert not front.exact and "`a` have too many digits" in front.warnings[0]


def test_the_front_is_also_given_at_the_degrees_of_the_plan(load_text, solver):
    front = fmolp.front(load_text(FLEXIBLE), solver=solver)
    assert front.values == pytest.approx(np.array([[3, 9], [9, 3]]))
    assert front.at_plan_degrees.values == pytest.approx(np.array([[1, 9], [9, 1]]))
    assert front.to_dict()["at_plan_degrees"]["exact"]


def test_a_plan_on_the_front_needs_no_second_one(load_text):
    problem = load_text(FLEXIBLE, set=["room.alpha=0.75"])
    assert fmolp.front(problem, solver="highs").at_plan_degrees is None


@pytest.mark.parametrize(
    ("objective", "value"),
    [
        ("minimize: abs(x - 2.5) + abs(y - 1)", lambda x, y: abs(x - 2.5) + abs(y - 1)),
        ("minimize: -abs(0.5 abs(x - 3) - y)", lambda x, y: -abs(0.5 * abs(x - 3) - y)),
        ('minimize: "-tiered(x + y, [0, 2.5], [1, 1.25])"', lambda x, y: -x - y - max(x + y - 2.5, 0) / 4),
    ],
)
def test_functions_of_integer_variables_have_an_exact_front(load_text, objective, value):
    text = f"""
        variables: {{x: {{type: integer, max: 4}}, y: {{type: integer, max: 3}}}}
        objectives: {{a: {{{objective}}}, b: {{minimize: 2 x + 3 y}}}}
    """
    points = {(value(x, y), 2 * x + 3 * y) for x in range(5) for y in range(4)}
    expected = [one for one in sorted(points) if sum(a <= one[0] and b <= one[1] for a, b in points) == 1]
    front = fmolp.front(load_text(text), exact=True, solver="highs")
    assert front.exact and front.values == pytest.approx(np.array(expected))


def test_a_function_of_continuous_variables_is_exact_only_if_it_is_convex(load_text):
    text = "{variables: {x: {max: 3}}, objectives: {a: {minimize: abs(x - 2)}, b: {minimize: x}}}"
    convex = fmolp.front(load_text(text), exact=True, solver="highs")
    assert convex.connected and convex.values == pytest.approx(np.array([[0, 2], [2, 0]]))
    with pytest.raises(fmolp.InvalidInput, match="non-convex functions"):
        fmolp.front(load_text(text.replace("a: {minimize", "a: {maximize")), exact=True)


@pytest.mark.parametrize("kind", ["integer", "continuous"])
def test_searches_that_were_sent_to_a_worker_give_the_same_front(load_text, kind):
    class Pickling(Serial):
        """It sends everything as a process would receive it."""

        @contextmanager
        def holding(self, job, deadline):
            there = sent(job)
            yield lambda items, progress: [sent(there.run(item)) for item in sent(items)]

    def sent(value):
        return pickle.loads(pickle.dumps(value))

    problem = load_text(
        SIMPLEX.replace("integer", f"{kind}, max: 3").replace("maximize: x", "minimize: abs(x - 3)")
    )
    request = checked_request(problem, None, None, exact=True, plans=False)
    front = analyse_front(problem, request, Solver.named("highs"), Pickling())
    assert front.exact and len(front.points) == {"integer": 12, "continuous": 6}[kind]


def test_objectives_may_be_a_family_or_its_members(load_text):
    problem = load_text("""
        sets: {R: [north, south], T: [1]}
        variables: {x: {over: [R, T]}}
        objectives:
          level: {for: r in R for t in T, maximize: "x[r, t]"}
          other: {minimize: "x[north, 1]"}
        constraints: ["x[north, 1] + 2 x[south, 1] <= 2"]
    """)
    family = fmolp.front(problem, objectives=["level"], solver="highs")
    members = fmolp.front(problem, objectives="level[south,1], level[north, 1]", solver="highs")
    assert (family.values.tolist(), members.values.tolist()) == ([[0, 1], [2, 0]], [[0, 2], [1, 0]])


def test_cents_in_millions_inside_a_function_are_not_called_exact(load_text):
    text = """
        variables: {p: {type: binary}, q: {type: binary}}
        objectives: {a: {minimize: abs(2000000.05 p + 3000000.04 q - 5000000.08)}, b: {minimize: p + q}}
    """
    front = fmolp.front(load_text(text), solver="highs")
    assert front.values == pytest.approx(np.array([[0.01, 2], [2000000.04, 1], [5000000.08, 0]]))
    assert not front.exact and "`a` have too many digits" in front.warnings[0]
