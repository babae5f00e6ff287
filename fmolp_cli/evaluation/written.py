"""Constraints as the user wrote them: with two sides, as ratios, or switched off."""

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats, Mask
from fmolp_cli.base.tolerances import NOISE
from fmolp_cli.evaluation.quantities import Quantities, ratios
from fmolp_cli.language.linear import Linear, Terms
from fmolp_cli.model.flexible import ranked_limits
from fmolp_cli.model.model import Model
from fmolp_cli.problem.constraints import NOT_STATED


def as_written(table: NDArray[np.void], model: Model, quantities: Quantities) -> None:
    """Fill in the two sides, and put the user's own values in place of those of rewritten rows."""
    constraints, rows = model.problem.constraints, model.problem.constraints.rows
    # What was moved to the other side to make the row is moved back.
    moved = _ranked(quantities, constraints.right, rows["offset"])
    off = switched_off(quantities)
    if off.any() or rows["is_ratio"].any():
        written = _ranked(quantities, constraints.left, rows["offset"])
        table["value"][off], table["slack"][off] = (written - moved)[off], np.inf
        _fill_ratios(table, written, quantities, off)
        moved[rows["is_ratio"]] = 0
    value, low, high = table["value"], table["low"], table["high"]
    with np.errstate(invalid="ignore"):
        limit = np.where(np.isinf(high) | (value - low < high - value), low, high)
    limit = np.where(np.isinf(limit) & ~rows["has_end"][:, 0], np.inf, limit)
    table["left"], table["right"] = value + moved, limit + moved
    table["mirrored"], table["is_ratio"] = rows["mirrored"], rows["is_ratio"]


def _ranked(quantities: Quantities, terms: Terms, constants: Floats) -> Floats:
    return quantities.problem.constraints.ranked(quantities.fuzzy(Linear(terms, constants)))


def denominators(quantities: Quantities) -> Floats:
    """Return the denominator of each constraint, or 1 where it is no ratio."""
    constraints = quantities.problem.constraints
    below = _ranked(quantities, constraints.denominator, constraints.rows["denominator_offset"])
    return np.where(constraints.rows["is_ratio"], below, 1.0)


def switched_off(quantities: Quantities) -> Mask:
    rows = quantities.problem.constraints.rows
    is_on = (quantities.points[rows["switch"], 0] > 0.5) == rows["switch_value"]
    return np.asarray((rows["switch"] != NOT_STATED) & ~is_on)


def _fill_ratios(table: NDArray[np.void], numerators: Floats, quantities: Quantities, off: Mask) -> None:
    constraints = quantities.problem.constraints
    own, below = constraints.rows["is_ratio"], denominators(quantities)
    value, (low, high) = ratios(numerators, below)[own], ranked_limits(constraints)[own].T
    slack = np.minimum(value - low, high - value)
    slack[(np.abs(slack) <= NOISE * np.abs(value)) | ((table["slack"][own] == 0) & ~np.isnan(value))] = 0
    table["value"][own], table["low"][own], table["high"][own] = value, low, high
    table["slack"][own] = np.where(off[own], np.inf, slack)
