"""Existing models: MPS, LP and VLP files."""

import re
from contextlib import suppress

from fmolp_cli.base.errors import InvalidInput, Position, invalid
from fmolp_cli.files.linear_model import LinearModel
from fmolp_cli.files.text import read_text

_SUFFIX = re.compile(r"\.(mps|mop|lp|vlp)(\.gz)?$", re.IGNORECASE)
_PASTED = {"\xa0": " ", "−": "-", "≤": "<=", "≥": ">="}  # else they would pass for letters of a name
_ROW_NAME = {"lp": r"\s*([^\s:\\]+)\s*:", "mps": r"\s+[LGE]\s+(\S.*?)\s*$", "vlp": r"i\s+(\d+)\s"}


def model_format(path: str) -> str | None:
    """Return `mps`, `mop`, `lp` or `vlp`, or None for any other file."""
    return suffix[1].lower() if (suffix := _SUFFIX.search(path)) else None


def read_model(path: str, asked_at: Position | None) -> LinearModel:
    """Read the model in the format that the suffix names. `asked_at` is where the file was named."""
    model = _read(path, asked_at)
    if len(model.semicontinuous) or model.indicators or model.priorities:
        finding = "semi-continuous variables, indicators and priorities are not supported"
        raise invalid(f"{finding}: remove them", Position(path))
    return model


def _read(path: str, asked_at: Position | None) -> LinearModel:
    at = asked_at or Position(path)
    if not (format := model_format(path)):
        raise invalid(
            f"the format of `{path}` is unknown: name a .mop, .mps, .lp or .vlp file, gzipped or not", at
        )
    text = read_text(path, asked_at)
    if not text or text.isspace():
        raise invalid(f"`{path}` is empty: export the model again", at)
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


def row_lines(path: str) -> dict[str, int]:
    """The line that names each row. None are known where the file is out of reach, as on a cluster."""
    lines: dict[str, int] = {}
    format = model_format(path)
    assert format
    row_name = re.compile(_ROW_NAME[format.replace("mop", "mps")])
    with suppress(InvalidInput):
        for number, line in enumerate(read_text(path).split("\n"), 1):
            if found := row_name.match(line):
                lines.setdefault("r" * (format == "vlp") + found[1], number)
    return lines
