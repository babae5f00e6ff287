"""How far fuzzy data can take each constraint past its limit, and the measures to which it holds."""

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.tolerances import ABSOLUTE_NOISE, FEASIBLE, NOISE
from fmolp_cli.evaluation.quantities import Quantities
from fmolp_cli.evaluation.written import switched_off
from fmolp_cli.fuzzy.numbers import negated
from fmolp_cli.fuzzy.readings import measures
from fmolp_cli.model.model import Model


def add_risk(table: NDArray[np.void], model: Model, quantities: Quantities) -> None:
    """Fill in the excess and the measures, from the end of each constraint that is at more risk."""
    table["excess"] = table["possibility"] = table["necessity"] = np.nan
    rows, left, right, constraint = relations = model.relations
    if not (fuzzy := relations.has_fuzzy_data).any():
        return
    on_left, on_right = (quantities.fuzzy_sums(terms, len(rows)) for terms in (left, right))
    middle = on_left + rows["offset"] + negated(on_right)
    ends = np.stack([rows["low"], rows["high"]])
    end, relation = np.nonzero(fuzzy & np.isfinite(ends[..., 0]))
    excess = middle[relation] + negated(ends[end, relation])
    excess = np.where(end[:, None] == 0, negated(excess), excess)
    sizes = np.abs([on_left[relation], on_right[relation], ends[end, relation]]).max(axis=2).sum(axis=0)
    tolerance = FEASIBLE * sizes + ABSOLUTE_NOISE
    excess[np.abs(excess) <= NOISE * sizes[:, None]] = 0
    excess[switched_off(quantities)[constraint[relation]]] = 0
    possibility, necessity = measures(excess, tolerance)
    order = np.lexsort((-excess[:, 3], possibility + necessity, constraint[relation]))
    riskiest = order[np.flatnonzero(np.diff(constraint[relation][order], prepend=-1))]
    own = constraint[relation[riskiest]]
    table["excess"][own] = excess[riskiest]
    table["possibility"][own], table["necessity"][own] = possibility[riskiest], necessity[riskiest]
