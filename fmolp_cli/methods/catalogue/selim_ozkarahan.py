"""Maximise γ λ + (1 - γ) Σ w λ_k with λ + λ_k <= degree k (Selim and Ozkarahan, 2008).

At an optimum λ_k = degree k - λ, and the weights sum to 1, so this is (2 γ - 1) λ + (1 - γ) Σ w × degree.
"""

from collections.abc import Iterator

from fmolp_cli.methods.catalogue.torabi_hassini import GAMMA
from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    gamma, degrees = task.number("gamma"), task.degrees
    task.proof_lapses = gamma == 1
    blend = degrees.floor() * (2 * gamma - 1) + degrees.total(degrees.shares) * (1 - gamma)
    yield maximise("blend", blend, balancing=True)
    yield task.pareto()


METHOD = Method("selim-ozkarahan", stages, MethodFamily.DEGREES, Proves.BOTH, (GAMMA,))
