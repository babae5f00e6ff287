"""Raise the least degree, then the total without lowering it (Guu and Wu, 1999)."""

from collections.abc import Iterator

from fmolp_cli.methods.catalogue.max_min import OVERACHIEVEMENT
from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage, maximise


def stages(task: Task) -> Iterator[Stage]:
    task.proof_lapses = task.options["overachievement"] == "forbid"
    yield task.max_min()
    yield maximise("total-degree", task.degrees.total())


METHOD = Method(
    "two-phase", stages, MethodFamily.DEGREES, Proves.FUZZY_EFFICIENT, (OVERACHIEVEMENT,), authors=("guu-wu",)
)
