"""Maximise γ λ + (1 - γ) Σ w × degree, the weights scaled to sum to 1 (Torabi and Hassini, 2008)."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Option, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise

GAMMA = Option("gamma", "The share of the least degree in the blend.", default=0.5, least=0, most=1)


def stages(task: Task) -> Iterator[Stage]:
    gamma, degrees = task.number("gamma"), task.degrees
    task.proof_lapses = gamma == 1
    yield maximise(
        "blend", degrees.floor() * gamma + degrees.total(degrees.shares) * (1 - gamma), balancing=True
    )
    yield task.pareto()


METHOD = Method("torabi-hassini", stages, MethodFamily.DEGREES, Proves.BOTH, (GAMMA,))
