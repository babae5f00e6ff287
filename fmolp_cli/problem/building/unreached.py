"""Combinations that a table lists and that no constraint reaches, which is often a misspelt member."""

import numpy as np

from fmolp_cli.base.errors import quoted, suggestion
from fmolp_cli.base.members import Domain
from fmolp_cli.problem.problem import Problem


def warn_of_unreached_combinations(problem: Problem) -> None:
    """Warn of variables over a table's entries that are in no row, while others of their family are."""
    scope, names, constraints = problem.scope, problem.variables.names, problem.constraints
    over_tables = [
        name
        for name, spec in problem.source.spec.variables.items()
        if any(not isinstance(scope.symbols.get(source), Domain) for source in spec.over or ())
    ]
    if not over_tables:
        return
    reached = np.zeros(problem.quantity_count, dtype=bool)
    arguments = (helpers.arguments.terms for helpers in problem.helpers)
    for terms in (constraints.left, constraints.right, constraints.denominator, *arguments):
        reached[terms.variable] = True
    for name in over_tables:
        own = names.select(name)
        if reached[own].any() and len(missed := own[~reached[own]]):
            labels = [names[variable] for variable in missed[:8]]
            others = (names[variable] for variable in own[reached[own]])
            advice = suggestion(labels[0], others, "correct the row of its table, or delete it")
            more = f" and {len(missed) - len(labels):,} more" * (len(missed) > len(labels))
            scope.warn(f"no constraint reaches {quoted(labels)}{more}: {advice}", name.position)
