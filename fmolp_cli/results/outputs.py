"""What a result needs from the layers above it to show itself. The package provides it when imported."""

import os
from typing import Any, Protocol


class Outputs(Protocol):
    def frame(self, result: Any, name: str | None) -> Any: ...

    def save(self, result: Any, path: str | os.PathLike[str], format: str | None) -> None: ...

    def figure(self, result: Any) -> Any: ...

    def notebook_html(self, result: Any) -> str: ...


_provider: Outputs


def provide(outputs: Outputs) -> None:
    global _provider
    _provider = outputs


def provider() -> Outputs:
    return _provider
