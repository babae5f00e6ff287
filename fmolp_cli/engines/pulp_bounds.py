"""The bound that an integer search proved. PuLP passes none on, so each solver is asked in its own way."""

import math
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

_LOG = Path("solver.log")  # It lies in the child's own folder.
_NUMBER = r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)"
_BOUND_IN_LOG = {
    "GLPK_CMD": rf"(?:mip =|>>>>>).* >= +{_NUMBER} ",
    "SCIP_CMD": rf"Dual Bound +: {_NUMBER}",
    "GUROBI_CMD": rf"best bound {_NUMBER}",
}


def search_options(pulp_name: str, accepted: set[str], gap: float) -> dict[str, Any]:
    """Return the keywords that give the solver its gap, and make it log its bound where that is needed."""
    _LOG.unlink(missing_ok=True)
    if pulp_name == "GLPK_CMD":
        return {"options": ["--mipgap", repr(gap), "--log", str(_LOG)]}
    options: dict[str, Any] = {"gapRel": gap} if "gapRel" in accepted else {}
    return options | ({"logPath": str(_LOG)} if pulp_name in _BOUND_IN_LOG else {})


def proven_bound(pulp_name: str, problem: Any) -> float | None:
    """Return a cost that no plan is below, or None where the solver does not tell."""
    bound = math.nan
    if pulp_name == "SCIP_PY":
        bound = problem.solverModel.getDualbound()
    elif pulp_name == "GUROBI":
        bound = getattr(problem.solverModel, "ObjBound", math.nan)
    elif pulp_name == "HiGHS":
        bound = problem.solverModel.getInfo().mip_dual_bound
    elif pulp_name in _BOUND_IN_LOG:
        with suppress(OSError, IndexError):
            log = _LOG.read_text(errors="replace")
            if "INTEGER OPTIMAL SOLUTION FOUND" in log:  # GLPK then prints no bound.
                return float(problem.objective.value() or 0.0)
            bound = float(re.findall(_BOUND_IN_LOG[pulp_name], log)[-1])
    return float(bound) if abs(bound) < 1e20 else None
