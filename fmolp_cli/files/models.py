"""Existing models: MPS, LP and VLP files."""

import re

from fmolp_cli.base.errors import Position, invalid
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.text import read_text

_SUFFIX = re.compile(r"\.(mps|mop|lp|vlp)(\.gz)?$", re.IGNORECASE)
_PASTED = {"\xa0": " ", "−": "-", "≤": "<=", "≥": ">="}  # else they would pass for letters of a name
_CONTROLS = [character for character in map(chr, range(32)) if not character.isspace()]


def model_format(path: str) -> str | None:
    """Return `mps`, `mop`, `lp` or `vlp`, or None for any other file."""
    return suffix[1].lower() if (suffix := _SUFFIX.search(path)) else None


def read_model(path: str, asked_at: Position | None) -> LinearModel:
    """Read the model in the format that the suffix names. `asked_at` is where the file was named."""
    at = asked_at or Position(path)
    if not (format := model_format(path)):
        raise invalid(
            f"the format of `{path}` is unknown: name a .mop, .mps, .lp or .vlp file, gzipped or not", at
        )
    text = read_text(path, asked_at)
    if not text or text.isspace():
        raise invalid(f"`{path}` is empty: export the model again", at)
    _refuse_control_characters(text, path)
    for pasted, plain in _PASTED.items():
        text = text.replace(pasted, plain)
    if format == "vlp":
        from fmolp_cli.files.vlp import read_vlp

        return read_vlp(text, path)
    if format == "lp":
        from fmolp_cli.files.lp.reader import read_lp

        return read_lp(text, path)
    from fmolp_cli.files.mps.reader import read_mps

    return read_mps(text, path, all_objectives=format == "mop")


def _refuse_control_characters(text: str, path: str) -> None:
    """They cannot be seen, and would make a second name of one that looks the same."""
    for character in _CONTROLS:
        if (found := text.find(character)) >= 0:
            finding = f"this line holds the control character U+{ord(character):04X}"
            raise invalid(f"{finding}: delete it", Position(path, text.count("\n", 0, found) + 1))
