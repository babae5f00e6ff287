"""Every public name, for the package to hand out."""

from fmolp_cli.api.front import front as front
from fmolp_cli.api.loading import load as load
from fmolp_cli.api.sensitivity import sensitivity as sensitivity
from fmolp_cli.api.series import compare as compare
from fmolp_cli.api.series import scenarios as scenarios
from fmolp_cli.api.series import sweep as sweep
from fmolp_cli.api.solving import evaluate as evaluate
from fmolp_cli.api.solving import export as export
from fmolp_cli.api.solving import solve as solve
from fmolp_cli.api.stress import stress as stress
from fmolp_cli.base.errors import InvalidInput as InvalidInput
from fmolp_cli.problem.problem import Problem as Problem
from fmolp_cli.results.comparison import Comparison as Comparison
from fmolp_cli.results.front import Front as Front
from fmolp_cli.results.scenarios import Scenarios as Scenarios
from fmolp_cli.results.sensitivity import Sensitivity as Sensitivity
from fmolp_cli.results.solution import Solution as Solution
from fmolp_cli.results.stress import Stress as Stress
from fmolp_cli.results.sweep import Sweep as Sweep
