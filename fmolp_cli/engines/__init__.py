"""The solvers, behind the protocol in `engine`. Each is imported only once it is chosen."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from fmolp_cli.base.errors import Position, invalid, quoted

if TYPE_CHECKING:
    from fmolp_cli.engines.engine import Engine


def in_process_engine() -> Engine:
    """Return the engine with the least overhead, for many small programs."""
    from fmolp_cli.engines.highs import Highs

    return Highs()


@cache
def _cbc() -> tuple[Engine, str | None]:
    from fmolp_cli.engines.cbc import Cbc

    if obstacle := Cbc().obstacle():
        return in_process_engine(), f"CBC cannot start here ({obstacle}), so HiGHS solves instead"
    return Cbc(), None


_ENGINES: dict[str, Callable[[], tuple[Engine, str | None]]] = {
    "cbc": _cbc,
    "pulp_cbc_cmd": _cbc,
    "highs": lambda: (in_process_engine(), None),
}


def other_engine(engine: Engine) -> Engine | None:
    """Return the built-in engine to ask when this one gives up."""
    if engine.name == "cbc" or hasattr(engine, "pulp_name"):
        return in_process_engine()
    if engine.name != "highs":
        return None
    cbc, obstacle = _cbc()
    return None if obstacle else cbc


def find_engine(name: str) -> tuple[Engine, str | None]:
    """Return the engine of that name, and a warning if another has to stand in for it."""
    wanted = name.strip().lower()
    if wanted in _ENGINES:
        return _ENGINES[wanted]()

    from fmolp_cli.engines.pulp_solvers import available_solvers

    others = available_solvers()
    for engine in others:
        if wanted in (engine.name, engine.pulp_name.lower()):
            return engine, None
    names = dict.fromkeys(["cbc", "highs", *(engine.name for engine in others)])
    raise invalid(
        f"the solver `{name}` is not available: install it, or choose {quoted(names, 'or', 30)}",
        Position("--solver"),
    )
