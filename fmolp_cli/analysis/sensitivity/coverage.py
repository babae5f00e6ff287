"""Which data, rows and coefficients a sensitivity report covers."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from fmolp_cli.analysis.sensitivity.inputs import Input, data_inputs, limit_inputs, logical_rows
from fmolp_cli.base.arrays import Floats, Ints, Mask
from fmolp_cli.base.errors import suggestion
from fmolp_cli.base.names import Family, Names, wildcard
from fmolp_cli.language.text import SourceText
from fmolp_cli.model.model import Model

_SMALL_MODEL = 20_000  # coefficients
_MANY = 200  # figures of one kind, where each is cheap
_MOST_INPUTS, _FEWEST_INPUTS = 30, 3
_SECONDS_FOR_INPUTS = 60.0
_SECONDS_FOR_INTERVALS = 5.0  # of an integer model, unless they are asked for


class Coverage(NamedTuple):
    """Holds what `--only` names, or everything where it is not given."""

    constraints: Mask
    variables: Mask
    objectives: Mask
    inputs: Sequence[Input]
    most: float  # of each kind, where the choice is left to the report
    seconds_for_intervals: float
    coefficients: bool = True

    @staticmethod
    def of(model: Model, patterns: Sequence[str], everything: bool) -> "Coverage":
        problem = model.problem
        data = list(data_inputs(problem))
        kinds = (
            problem.constraints.names,
            problem.variables.names,
            Names(Family(objective.name) for objective in model.objectives),
            Names(Family(one.name) for one in data),
        )
        chosen = [np.full(len(names), not patterns) for names in kinds]
        for pattern in patterns:
            chosen = [before | mask for before, mask in zip(chosen, _matches(kinds, pattern), strict=True)]
        constraints, variables, objectives, named_data = chosen
        inputs = list(compress(data, named_data))
        if model.is_integer:
            inputs += limit_inputs(problem, constraints if patterns else constraints & ~logical_rows(model))
        seconds = _SECONDS_FOR_INTERVALS if model.is_integer and not (everything or patterns) else np.inf
        most = np.inf if everything else _most(model)
        return Coverage(constraints, variables, objectives, inputs, most, seconds)

    def for_slacks_only(self) -> "Coverage":
        return self._replace(most=max(self.most, _MANY))

    def most_inputs(self, seconds: float) -> int:
        """Return how many inputs to move, if a solve takes so many `seconds`."""
        if self.most == np.inf:
            return len(self.inputs)
        affordable = _SECONDS_FOR_INPUTS / (2 * seconds) if seconds else np.inf
        return int(np.clip(affordable, _FEWEST_INPUTS, _MOST_INPUTS))

    def pick(self, wanted: Mask, *importance: Floats | Mask) -> Ints:
        """Return the most important by the first measure, then by the next, in the file's order."""
        candidates = np.flatnonzero(wanted)
        if len(candidates) <= self.most:
            return candidates
        order = np.lexsort([-1.0 * measure[candidates] for measure in reversed(importance)])
        return np.sort(candidates[order[: int(self.most)]])


def _most(model: Model) -> int:
    if model.is_integer:
        return 30 if len(model.columns.lower) <= 100 else 5
    return _MANY if len(model.rows.matrix.value) + model.costs.size <= _SMALL_MODEL else 20


def _matches(kinds: Sequence[Names], pattern: str) -> list[Mask]:
    """Match the pattern in each kind of name. The report's `NAME.rhs` stands for that constraint."""
    plain = pattern.replace("`", "")
    for spelling in (plain, plain.removesuffix(".rhs")):
        matched = [_matching(names, spelling) for names in kinds]
        if any(mask.any() for mask in matched):
            return matched
    declared = (name for names in kinds for name in names.declared)
    advice = suggestion(pattern, declared, "use `*` and `?` as wildcards")
    raise SourceText.of_option("--only", pattern).wrong(f"no name matches `{pattern}`: {advice}")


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
