"""Strict JSON at full precision, in ASCII, so that it survives any terminal."""

import json

from fmolp_cli.report.formats.options import Options
from fmolp_cli.results.result import Result

_LONGEST_INDENTED = 200_000  # indenting takes Python's slow encoder, and nobody reads so much


def render(result: Result, options: Options) -> bytes:
    document = result.to_dict()
    text = json.dumps(document, allow_nan=False)
    if len(text) <= _LONGEST_INDENTED:
        text = json.dumps(document, indent=2)
    return f"{text}\n".encode()
