import numpy as np
import pytest

import fmolp_cli as fmolp
from fmolp_cli.api import loading
from fmolp_cli.fuzzy.numbers import widened


@pytest.fixture
def refused(load_text):
    """The faults that `validate` finds in a problem's text."""

    def faults(text, **changes):
        with pytest.raises(fmolp.InvalidInput) as refusal:
            loading.validate(load_text(text, **changes))
        assert refusal.value.errors
        return refusal.value.errors

    return faults


@pytest.fixture
def coefficients():
    """The first objective's coefficients by variable, and its constant as `1`; fuzzy ones as points."""

    def read(problem):
        (_, variables, points), constant = problem.objectives[0].expression
        sums = {1: widened(constant)[0]} if constant.any() else {}
        for variable, coefficient in zip(variables, widened(points), strict=True):
            name = problem.variables.names[variable]
            sums[name] = sums.get(name, 0) + coefficient
        return {name: tuple(total) if np.ptp(total) else total[0] for name, total in sums.items()}

    return read
