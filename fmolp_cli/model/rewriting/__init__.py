"""Steps that turn what is not linear into helper columns and rows.

Each can fill its columns in from a plan.
"""

from fmolp_cli.problem.constraints import NOT_STATED
from fmolp_cli.problem.problem import Problem


def needs_rewriting(problem: Problem) -> bool:
    """Tell whether the problem has ratios, `when` rows or semicontinuous variables."""
    rows = problem.constraints.rows
    return bool(
        rows["is_ratio"].any() or (rows["switch"] != NOT_STATED).any() or len(problem.variables.gapped)
    )
