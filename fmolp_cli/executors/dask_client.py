"""Connecting to a Dask scheduler, with errors that say what to mend."""

import logging
import pickle
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from fmolp_cli.base.deadline import Deadline
from fmolp_cli.base.errors import InvalidInput, invalid, listing
from fmolp_cli.base.extras import install_command
from fmolp_cli.engines.background import Background

_CONNECTING = 3  # seconds to wait for the scheduler, and then for its first worker


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """Yield a client whose scheduler has a worker."""
    try:
        import distributed
        from distributed.versions import VersionMismatchWarning
    except ImportError:
        command = install_command("distributed")
        raise invalid(f"--scheduler needs Dask, the extra `cluster`: install it with `{command}`") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # It would print tracebacks.
    warnings.filterwarnings("ignore", category=VersionMismatchWarning)  # `version_mismatch` tells of it.
    client = _client(distributed, address) if address.strip() else None
    if client is None:
        raise invalid(
            f"no Dask scheduler answers at `{address}`: start one with `dask scheduler`, "
            "and give the address that it prints"
        )
    try:
        try:
            client.wait_for_workers(1, timeout=_CONNECTING)
        except TimeoutError:
            raise invalid(f"the scheduler has no workers: start some with `dask worker {address}`") from None
        yield client
    finally:
        with suppress(Exception):
            client.close(timeout=1)


def _client(distributed: Any, address: str) -> Any:
    """Return None if nothing answers. Dask's own timeout misses a server that accepts and stays silent."""
    connecting = Background(lambda: distributed.Client(address, timeout=_CONNECTING, set_as_default=False))
    try:
        return connecting.result() if connecting.ends_by(Deadline.after(_CONNECTING + 1)) else None
    except (TypeError, KeyError, AttributeError, pickle.UnpicklingError) as error:
        finding = f"the scheduler answers, but seems to run another version of Dask ({error})"
        raise invalid(f"{finding}: install Dask {distributed.__version__} there too") from None
    except Exception:
        return None


def version_mismatch(client: Any) -> InvalidInput | None:
    """Return the error to give if the cluster then fails to work. Near versions of Dask often do work."""
    versions = client.get_versions()
    own = _release(versions["client"])
    machines = [("the scheduler", versions["scheduler"])]
    machines += [("a worker", worker) for worker in versions["workers"].values()]
    others = [f"{name} has {_release(machine)}" for name, machine in machines if _release(machine) != own]
    if not others:
        return None
    finding = f"this machine has {own}, but {listing(dict.fromkeys(others))}"
    return invalid(f"the cluster's versions differ ({finding}): install the same on all its machines")


def _release(machine: dict[str, Any]) -> str:
    packages = machine["packages"]
    python = ".".join(packages["python"].split(".")[:2])
    return f"Dask {packages['distributed']} on Python {python}"
