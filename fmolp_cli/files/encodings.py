"""Bytes to text: Unicode in any form, and the Windows code pages that the text itself gives away."""

import codecs
import os
import re
from collections.abc import Iterator
from itertools import islice

from fmolp_cli.base.errors import InvalidInput, Position, invalid

_STATED = "FMOLP_ENCODING"  # the environment variable that names the code page of files not in Unicode
_SAMPLE = 4096
_MARKS = {  # UTF-32's marks begin with UTF-16's, so they come first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTAINERS = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich text document",
}
_CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])

# What a code page makes of text that was written in another: heaps of accents, signs inside words.
_ACCENTED = "À-ÖØ-öø-ž"
_NOT_LATIN = (
    rf"([¡-ž])(?!\1)[¡-žˆ-˝ƒ†‡‰]{{3}}|\b[{_ACCENTED}]{{3}}\b"
    rf"|[a-z{_ACCENTED}][¡-¦¨¬¯³¸¹¼-¿][a-z{_ACCENTED}]|[£¥¯][{_ACCENTED}]|[a-z]Ÿ|[ƒ†‡ˆ‰][^\s\d]"
)
_SMALL, _CAPITAL = "а-яёіїєґў", "А-ЯЁІЇЄҐЎ"
_NOT_CYRILLIC = (
    rf"[{_SMALL}](?!Вт)[{_CAPITAL}](?![{_SMALL}]{{2}})|[{_CAPITAL}]{{2}}[{_SMALL}]{{2}}|\b[ыьъЫЬЪ]\w"
    r"|[Ѐ-ӿ][A-Za-z][Ѐ-ӿ]|[Ѐ-ӿ][«§°±µ¶№]|[»§©®±µ¶№][Ѐ-ӿ]|[ЂЃђѓЅѕЈјЉљЊњЋћЌќЏџ¤¦¬ƒ†‡‰]"
    r"|[бвгджзклмнпрстфхцчшщ]{6}"
)
_CODE_PAGES = {"cp1252": _NOT_LATIN, "cp1250": _NOT_LATIN, "cp1251": _NOT_CYRILLIC}


def decoded(data: bytes, path: str, asked_at: Position | None) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(wide, "replace").count("\n") + 1
            raise invalid(
                f"the {wide.upper()} text breaks off here: save the file again, as UTF-8",
                Position(path, line),
            ) from None
    if kind := _binary_kind(data):
        raise invalid(
            f"`{path}` is {kind}, not text: save it as plain text in UTF-8", asked_at or Position(path)
        )
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        at = Position(path, data.count(b"\n", 0, error.start) + 1)
    if stated := os.environ.get(_STATED):
        try:
            return data.decode(stated)
        except (LookupError, ValueError):
            raise _unknown_encoding(f"not `{stated}` either", at) from None
    for text, implausible in _readings(data):
        telling = islice((line for line in text.split("\n") if not line.isascii()), 500)
        if not re.search(implausible, "\n".join(telling)):
            return text
    raise _unknown_encoding("its code page cannot be told", at)


def _wide_encoding(data: bytes) -> str | None:
    """Tell UTF-16 or UTF-32 by its mark, or by the zero bytes beside digits and Latin letters."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if b"\0" not in data[:_SAMPLE]:
        return None
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        sample = data[:_SAMPLE].decode(encoding, "replace")
        if len(re.findall(r"[ -~\t\r\n]", sample)) > len(sample) / 3:
            return encoding
    return None


def _binary_kind(data: bytes) -> str | None:
    for magic, kind in _CONTAINERS.items():
        if data.startswith(magic):
            return kind
    sample = data[:_SAMPLE].rstrip(b"\0") or data[:_SAMPLE]
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    return "a binary file" if controls > 1 + len(sample) / 20 else None


def _readings(data: bytes) -> Iterator[tuple[str, str]]:
    """Give each way to read what is not UTF-8, likeliest first, with the pattern that rules it out."""
    valid = data.decode(errors="ignore")
    strays = len(data) - len(valid.encode())
    if re.search("[à-ÿ]", valid) or len(valid) - len(valid.encode("ascii", "ignore")) >= strays:
        # UTF-8 that was edited or added to on Windows.
        windows = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        yield data.decode(errors="surrogateescape").translate(windows), f"{_NOT_LATIN}|\ufffd"
    for code_page, implausible in _CODE_PAGES.items():
        try:
            yield data.decode(code_page), implausible
        except UnicodeDecodeError:
            continue


def _unknown_encoding(finding: str, at: Position) -> InvalidInput:
    return invalid(
        f"the file's encoding is not UTF-8, and {finding}: save it as UTF-8, "
        f"or name the code page in the environment variable {_STATED} (such as cp1253, cp932 or gbk)",
        at,
    )
