"""Libraries that are not installed with fmolp unless asked for."""

import sys
from importlib.util import find_spec


def install_command(package: str) -> str:
    """The command that puts the package into the environment that fmolp runs in."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if find_spec("pip") is None:  # uv and pipx make environments without it
        return f"uv pip install --python {python} {package}"
    return f"{python} -m pip install {package}"
