import numpy as np
import pytest

import fmolp_cli as fmolp

PROBLEM = "{name: Tiny, variables: [x], objectives: {z: {minimize: x}}}"


@pytest.mark.parametrize("function", ["solve", "sensitivity", "compare", "front", "export"])
def test_a_path_in_place_of_a_problem_points_to_load(function):
    with pytest.raises(TypeError, match=rf"{function}\(load\(PATH\)"):
        getattr(fmolp, function)("problem.yaml")


def test_a_result_is_one_short_line_at_the_prompt(load_text):
    assert repr(fmolp.solve(load_text(PROBLEM))) == "<Solution of 'Tiny': optimal>"


@pytest.mark.parametrize(
    ("function", "arguments", "named"),
    [
        ("solve", {"solver": 3}, "solver"),
        ("solve", {"time_limit": "60"}, "time_limit"),
        ("solve", {"gap": None}, "gap"),
        ("solve", {"gap": True}, "gap"),
        ("solve", {"timelimit": 60}, "time_limit"),
        ("evaluate", {"plan": 7}, "plan"),
        ("evaluate", {}, "plan"),
        ("sensitivity", {"only": [1]}, "only"),
        ("sensitivity", {"only": ["nothing"]}, "only"),
        ("front", {"points": 2.5}, "points"),
        ("scenarios", {"jobs": 0}, "jobs"),
        ("compare", {"progress": "yes"}, "progress"),
        ("export", {"format": "docx"}, "format"),
    ],
)
def test_a_wrong_argument_is_named(function, arguments, named, load_text):
    with pytest.raises(fmolp.InvalidInput, match=named) as raised:
        getattr(fmolp, function)(load_text(PROBLEM), **arguments)
    assert "--" not in str(raised.value)


@pytest.mark.parametrize("parameter", [0.5, "nothing=1,2"])
def test_a_wrong_parameter_of_a_sweep_is_named(parameter, load_text):
    with pytest.raises(fmolp.InvalidInput, match=r"^parameters: "):
        fmolp.sweep(load_text(PROBLEM), parameter)


def test_a_path_in_place_of_a_problem_is_invalid_input_too():
    with pytest.raises(fmolp.InvalidInput, match=r"^problem: "):
        fmolp.solve("problem.yaml")


def test_numpy_numbers_and_iterators_are_arguments(load_text):
    problem = load_text(PROBLEM)
    assert fmolp.scenarios(load_text(PROBLEM[:-1] + ", scenarios: {a: {}}}"), jobs=np.int64(1)).base.checks
    found = fmolp.sensitivity(problem, only=iter(["x"]), gap=np.float32(0), solver="highs")
    assert list(found.to_dict()["variables"]) == ["x"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda problem: problem.changed(sets={}), "^sets: .*did you mean `set`"),
        (lambda problem: problem.changed({"x.max": 1}), "^changed: .*by name"),
        (lambda problem: fmolp.solve(problem).to_frame(nme="x"), "^nme: .*did you mean `name`"),
        (lambda problem: fmolp.solve(problem).save(), "^save: .*path"),
        (lambda problem: fmolp.solve(problem).plot(ax=None), "^ax: .*leave it out"),
        (lambda problem: fmolp.solve(problem, method="lp"), r"solve\(problem.changed\(method="),
        (lambda problem: fmolp.load(problem), "^path: "),
    ],
)
def test_a_call_that_does_not_fit_the_signature_is_both_errors(call, message, load_text):
    with pytest.raises(fmolp.InvalidInput, match=message) as raised:
        call(load_text(PROBLEM))
    assert isinstance(raised.value, TypeError)


def test_an_option_in_the_middle_of_a_message_is_named_as_an_argument(load_text):
    problem = load_text("{variables: {x: {max: 1}}, objectives: {a: {minimize: x}, b: {maximize: x}}}")
    with pytest.raises(fmolp.InvalidInput, match=r"`points` .* `exact`"):
        fmolp.front(problem, points=3, exact=True)
