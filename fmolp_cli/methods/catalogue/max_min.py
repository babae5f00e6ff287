"""Raise the least degree (Bellman and Zadeh, 1970; Zimmermann, 1978)."""

from collections.abc import Iterator

from fmolp_cli.methods.method import Method, MethodFamily, Option
from fmolp_cli.methods.task import Task
from fmolp_cli.solving.run import Stage

OVERACHIEVEMENT = Option(
    "overachievement",
    "`forbid` keeps objectives from passing their aspirations, as in Sarmast's printed model.",
    default="allow",
    choices=("allow", "forbid"),
)


def stages(task: Task) -> Iterator[Stage]:
    yield task.max_min()._replace(is_last=True)


METHOD = Method(
    "max-min",
    stages,
    MethodFamily.DEGREES,
    options=(OVERACHIEVEMENT,),
    reads=("tolerance",),
    authors=("zimmermann", "werners"),
)
