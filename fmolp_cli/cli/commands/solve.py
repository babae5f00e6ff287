"""Declares `fmolp solve`."""

from typing import Annotated

from typer import Option

import fmolp_cli
from fmolp_cli.cli.options import DEFAULT_FILE, ChangeOptions, File, OutputOptions, SolverOptions
from fmolp_cli.cli.reply import Reply
from fmolp_cli.cli.session import Session

Steps = Annotated[
    bool, Option("--steps", help="Show the working: the crisp model, each stage's plan, and an LP's tableau.")
]

Fix = Annotated[
    str | None, Option(metavar="PLAN", help="Keep the variables that this plan lists, and optimise the rest.")
]
Against = Annotated[str | None, Option(metavar="PLAN", help="Show what differs from this plan.")]


def solve(
    file: File = DEFAULT_FILE,
    fix: Fix = None,
    against: Against = None,
    steps: Steps = False,
    *,
    changes: ChangeOptions,
    solving: SolverOptions,
    showing: OutputOptions,
) -> Reply:
    """Find a plan, each goal's degree, and check them.

    \b
    Methods, with the authors' names that choose them too:
      auto                the default: pareto, or lp or alpha-cut where they fit
      pareto              a balanced plan that wastes nothing
      max-min             raise the least degree (zimmermann, werners)
      two-phase           then raise the sum of degrees (guu-wu)
      leximin             then raise the second least degree, and so on
      weighted-max-min    degrees in proportion to weights
      additive            the largest weighted sum of degrees (tiwari)
      torabi-hassini      a blend of the least and the mean degree
      selim-ozkarahan     a blend of the least degree and the others' surplus
      reference-point     the efficient plan nearest to the degrees you name
      lexicographic       objectives in order of priority
      compromise          objectives added up, each scaled by its optimum
      goal-weighted       the least weighted miss
      goal-lexicographic  the least miss for each priority in turn
      goal-chebyshev      the smallest worst miss
      alpha-cut           one objective, limits stretched to alpha (verdegay)
      mplgp               one objective traded against the limits' degrees
      lp                  one objective, no limit stretched

    \b
    Examples:
      fmolp solve
      fmolp solve --method two-phase --set labour.tolerance=20%
      fmolp solve --method zimmermann --steps -o working.tex
      fmolp solve --require 'satisfaction >= 0.5' -o plan.xlsx
      fmolp solve --fix agreed.csv --against last-week.xlsx
      fmolp solve plan.mps --solver highs --time-limit 60 -f json
    """
    with Session(file, changes, solving, showing, reads=[plan for plan in (fix, against) if plan]) as session:
        solution = fmolp_cli.solve(session.problem, fix=fix, against=against, steps=steps, **session.solver)
        return session.reply(solution)
