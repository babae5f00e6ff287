"""Which rows and coefficients a sensitivity report covers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import suggestion
from fmolp_cli.base.names import Family, Names, wildcard
from fmolp_cli.language.text import SourceText
from fmolp_cli.model.model import Model

_SMALL_MODEL = 20_000  # coefficients


class Coverage(NamedTuple):
    """What `--only` names; everything where it is not given."""

    constraints: Mask
    variables: Mask
    objectives: Mask
    most: float  # of each kind, where the choice is left to the report

    @staticmethod
    def of(model: Model, patterns: Sequence[str], everything: bool) -> "Coverage":
        problem = model.problem
        kinds = (
            problem.constraints.names,
            problem.variables.names,
            Names(Family(o.name) for o in model.objectives),
        )
        chosen = [np.full(len(names), not patterns) for names in kinds]
        for pattern in patterns:
            matched = [_matching(names, pattern.replace("`", "")) for names in kinds]
            if not any(mask.any() for mask in matched):
                advice = suggestion(
                    pattern,
                    (name for names in kinds for name in names.declared),
                    "use `*` and `?` as wildcards",
                )
                raise SourceText.of_option("--only", pattern).wrong(f"no name matches `{pattern}`: {advice}")
            chosen = [before | mask for before, mask in zip(chosen, matched, strict=True)]
        small = len(model.rows.matrix.value) + model.costs.size <= _SMALL_MODEL
        most = (30 if len(model.columns.lower) <= 100 else 5) if model.is_integer else (200 if small else 20)
        return Coverage(chosen[0], chosen[1], chosen[2], np.inf if everything else most)

    def pick(self, wanted: Mask, *importance: Floats | Mask) -> Ints:
        """The most important by the first measure, then by the next; in the file's order."""
        candidates = np.flatnonzero(wanted)
        if len(candidates) <= self.most:
            return candidates
        order = np.lexsort([-1.0 * measure[candidates] for measure in reversed(importance)])
        return np.sort(candidates[order[: int(self.most)]])


def _matching(names: Names, pattern: str) -> Mask:
    matches, mask = wildcard(pattern), np.zeros(len(names), dtype=bool)
    mask[names.select(pattern)] = True
    if "*" in pattern or "?" in pattern:
        for family, start in zip(names.families, names.starts, strict=False):
            members = slice(start, start + len(family.members))
            mask[members] |= (
                True if matches(family.name) else np.array([bool(matches(n)) for n in family.labels()], bool)
            )
    return mask
