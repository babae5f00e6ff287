"""The methods of problems and results that need the layers above them.

The package provides them when it is imported, so that no lower layer imports a higher one.
"""

import os
from typing import Any, Protocol


class Provider(Protocol):
    def changed(self, problem: Any, **changes: Any) -> Any: ...

    def frame(self, result: Any, name: str | None) -> Any: ...

    def save(self, result: Any, path: str | os.PathLike[str], format: str | None) -> None: ...

    def figure(self, result: Any) -> Any: ...

    def notebook_html(self, result: Any) -> str: ...


_provider: Provider


def provide(provider: Provider) -> None:
    global _provider
    _provider = provider


def provider() -> Provider:
    return _provider
