from math import exp, tanh

import numpy as np
import pytest

from fmolp_cli.fuzzy.shapes import SHAPES, Shapes

AT_A_QUARTER = {
    SHAPES["linear"](): 0.75,
    SHAPES["exponential"](2): (exp(-0.5) - exp(-2)) / (1 - exp(-2)),
    SHAPES["exponential"](-8): (exp(2) - exp(8)) / (1 - exp(8)),
    SHAPES["hyperbolic"](): 0.5 + tanh(1.5) / 2,
    SHAPES["piecewise"](((100, 0), (150, 0.8), (200, 1))): 0.9,
    SHAPES["piecewise"](((10, 1), (30, 0.2), (50, 0))): 0.6,
}
each_shape = pytest.mark.parametrize("shape", AT_A_QUARTER, ids=repr)


@each_shape
def test_degrees(shape):
    assert shape.degree(np.array([-1, 0, 0.25, 1, 2])) == pytest.approx([1, 1, AT_A_QUARTER[shape], 0, 0])


@each_shape
def test_reach_undoes_degree(shape):
    assert shape.reach(np.array([1, AT_A_QUARTER[shape], 0])) == pytest.approx([0, 0.25, 1])


@each_shape
@pytest.mark.parametrize("end", [1.0, 0.6])
def test_the_broken_line_stays_within_a_thousandth(shape, end):
    t = np.linspace(0, end, 1001)[1:]
    assert np.interp(t, *shape.knots(end)) == pytest.approx(shape.degree(t), abs=1e-3)


def test_each_goal_has_its_own_shape():
    shapes = Shapes.of(list(AT_A_QUARTER) * 2)
    assert shapes.degree(np.full(12, 0.25)) == pytest.approx(list(AT_A_QUARTER.values()) * 2)


@pytest.mark.parametrize(
    ("name", "argument", "says"),
    [
        ("exponential", 0, "use `linear`"),
        ("hyperbolic", -1, "above 0"),
        ("piecewise", ((1, 0), (1, 1)), "monotone"),
        ("piecewise", ((1, 0), (2, 0.9)), "degree 1"),
    ],
)
def test_impossible_shapes(name, argument, says):
    with pytest.raises(ValueError, match=says):
        SHAPES[name](argument)
