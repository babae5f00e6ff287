import pytest

import fmolp_cli as fmolp

PROBLEM = "{name: Tiny, variables: [x], objectives: {z: {minimize: x}}}"


@pytest.mark.parametrize("function", ["solve", "sensitivity", "compare", "front", "export"])
def test_a_path_in_place_of_a_problem_points_to_load(function):
    with pytest.raises(TypeError, match=rf"{function}\(load\(PATH\)"):
        getattr(fmolp, function)("problem.yaml")


def test_a_result_is_one_short_line_at_the_prompt(load_text):
    assert repr(fmolp.solve(load_text(PROBLEM))) == "<Solution of 'Tiny': optimal>"
