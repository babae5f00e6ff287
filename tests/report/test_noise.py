import math

import numpy as np

from fmolp_cli.report.noise import denoised, difference


def test_noise_goes_and_small_values_stay():
    assert denoised(np.array([250, 3e-11, -1e-13, math.inf])).tolist() == [250, 0, 0, math.inf]
    assert denoised(np.array([1e-13, 0])).tolist() == [0, 0]
    assert denoised(np.array([4e-8, 3e-11])).tolist() == [4e-8, 3e-11]
    assert denoised(np.array([1e12, 1e-6])).tolist() == [1e12, 1e-6]


def test_a_difference_of_large_equals_is_zero():
    assert difference([3e8 + 6e-8, 2e-9], [3e8, 1e-9]).tolist() == [0, 1e-9]
