"""Advice for a default sweep that moves a limit on whole numbers by fractions."""

import math

import numpy as np

from fmolp_cli.analysis.series.axes import Axis
from fmolp_cli.base.errors import InvalidInput
from fmolp_cli.model.model import Model, build_model
from fmolp_cli.problem.changes import edited

_STEPS = 10


def whole_steps(model: Model, axis: Axis) -> str | None:
    fraction = next((value for value in axis.values if value != round(value)), None)
    if fraction is None or axis.unit or axis.parameter.key == "alpha" or not model.is_integer:
        return None
    try:
        moved = build_model(edited(model.problem, [axis.setting(fraction)]), model)
    except InvalidInput:
        return None
    if not _limits_integers(moved, fraction):
        return None
    start, stop = math.floor(min(axis.values)), math.ceil(max(axis.values))
    step = max((stop - start) // _STEPS, 1)
    option = f"--param {axis.spelling}={start}:{stop}:{step}"
    return f"{axis.spelling} limits whole numbers. For whole steps, use `{option}`."


def _limits_integers(moved: Model, value: float) -> bool:
    """Say whether `value` has become a bound of an integer variable, or a limit of a row of them."""
    columns, rows = moved.columns, moved.rows
    mixed = np.bincount(rows.matrix.row[~columns.integer[rows.matrix.column]], minlength=len(rows.low)) > 0
    limits = [
        columns.lower[columns.integer],
        columns.upper[columns.integer],
        rows.low[~mixed],
        rows.high[~mixed],
    ]
    return bool(np.isin([value, -value], np.concatenate(limits)).any())
