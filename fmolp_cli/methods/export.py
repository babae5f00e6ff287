"""Writes the crisp model of one stage, under the user's names."""

from dataclasses import replace
from typing import Literal

import numpy as np

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import invalid, listing
from fmolp_cli.base.tolerances import EXACT, NOISE, ROUNDING
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.model_writer import model_text
from fmolp_cli.methods.dispatch import choose
from fmolp_cli.methods.failure import explained
from fmolp_cli.methods.named_model import named_model
from fmolp_cli.methods.solve import blank, reference_payoff
from fmolp_cli.methods.stages import Staging
from fmolp_cli.model.model import build_model
from fmolp_cli.problem.problem import Problem
from fmolp_cli.results.result import Status
from fmolp_cli.results.solution import Solution
from fmolp_cli.solving.programs.solver import Solver
from fmolp_cli.solving.run import NoPlan, Run, Stage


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
                return model_text(_tidy_model(staging.task.run, stage), form, [comment])
            seen.append(f"{number} (`{stage.name}`)")
            staging.solve(stage)
    except NoPlan as stop:
        return explained(blank(problem, choice, solver, Status.ERROR), stop, solver)
    advice = f"choose {listing(seen, 'or')}" if seen else "its objective is constant, so give it a variable"
    raise invalid(f"`{choice.method.name}` has no stage `{wanted}` here: {advice}")


def _tidy_model(run: Run, stage: Stage) -> LinearModel:
    """Write each derived number as the short decimal that it stands for.

    An optimum that is no such number is held with some room, since another solver will differ a little.
    """
    exact, loose = run.holding(slack=0.0), run.holding(slack=NOISE / 10)
    derived = np.arange(len(run.formulation.model.rows.low), len(exact.row_upper))
    low = _tidied(exact.row_lower[derived], otherwise=loose.row_lower[derived])
    loose.limit(derived, low, _tidied(exact.row_upper[derived], otherwise=loose.row_upper[derived]))
    model = named_model(loose, stage)
    objective, costs = model.objectives[0], model.objectives[0].coefficients
    if stage.name == "objective":
        return model
    return model._replace(objectives=[objective._replace(coefficients=_tidied(costs, otherwise=costs))])


def _tidied(values: Floats, otherwise: Floats) -> Floats:
    """Return the short decimal that each value equals but for a solver's error, or else `otherwise`."""
    tidy = np.where(np.abs(values) < ROUNDING, 0.0, otherwise)
    usable = (np.abs(values) >= NOISE) & (np.abs(values) < 1e11)
    sizes = np.floor(np.log10(np.abs(np.where(usable, values, 1.0))))
    for digits, error in (11, 10 * ROUNDING), (7, 5 * EXACT):
        scale = 10.0 ** np.maximum(digits - 1 - sizes, 0)
        short = np.round(np.where(usable, values, 0.0) * scale) / scale
        tidy = np.where(usable & np.isclose(values, short, rtol=error, atol=0), short, tidy)
    return tidy
