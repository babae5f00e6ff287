"""Writes the crisp model of one stage, under the user's names."""

from dataclasses import replace
from typing import Literal

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import invalid, listing
from fmolp_cli.base.tolerances import NOISE, ROUNDING
from fmolp_cli.files.model_writer import model_text
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.named_model import named_model
from fmolp_cli.methods.solve import blank, explained, reference_payoff
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.formulation import Formulation
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run


def export_stage(
    problem: Problem, wanted: str | int, form: Literal["lp", "mps"], solver: Solver
) -> str | Solution:
    """Solve the earlier stages, and hold their optima by rows."""
    choice, model = choose(problem), build_model(problem)
    staging = Staging(model, choice, replace(solver, hold_by_rows=True), reference_payoff(model))
    seen = []
    try:
        for number, stage in enumerate(staging.stages(), 1):
            if str(wanted) in (str(number), stage.name):
                comment = f"{problem.name}: stage {number} ({stage.name}) of the method {choice.method.name}"
                return model_text(named_model(_holding(staging.task.run), stage), form, [comment])
            seen.append(f"{number} (`{stage.name}`)")
            staging.solve(stage)
    except NoPlan as stop:
        return explained(blank(problem, choice, solver, Status.ERROR), stop, solver)
    advice = f"choose {listing(seen, 'or')}" if seen else "its objective is constant, so give it a variable"
    raise invalid(f"`{choice.method.name}` has no stage `{wanted}` here: {advice}")


def _holding(run: Run) -> Formulation:
    """Hold each optimum at the short decimal that it stands for, or else with room for another solver."""
    exact, loose = run.holding(slack=0.0), run.holding(slack=NOISE / 10)
    derived = np.arange(len(run.formulation.model.rows.low), len(exact.row_upper))
    low, high = (_short_decimals(ends[derived]) for ends in (exact.row_lower, exact.row_upper))
    loose.limit(
        derived,
        np.where(np.isnan(low), loose.row_lower[derived], low),
        np.where(np.isnan(high), loose.row_upper[derived], high),
    )
    return loose


def _short_decimals(values: Floats) -> Floats:
    """Return the number of ten digits that each value equals but for rounding, or NaN if there is none."""
    short = np.array([float(f"{value:.10g}") for value in values.tolist()])
    short[np.abs(values) < ROUNDING] = 0.0
    return np.where(np.isclose(values, short, rtol=10 * ROUNDING, atol=ROUNDING), short, np.nan)
