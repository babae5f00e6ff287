"""The user's names, changed no more than LP and MPS readers demand."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache

_LONGEST = 90  # bytes; CBC drops every name if one passes 100
_LP_SIGNS = str.maketrans("[]", "()")
_LP_RESERVED = re.compile(
    r"[\d.;]|inf|nan|(m(in|ax)(imi[sz]e|imum)?|s\.?t\.?|subject|such|bounds?|free|end|sos[12]?"
    r"|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|)$",
    re.IGNORECASE,
)
_MPS_RESERVED = re.compile(
    r"[$*']|([+-]|name|objsense|objname|m(in|ax)(imize)?|rows|columns|rhs|ranges|bounds|endata|sos|sets|[qc]section"
    r"|qc?matrix|quadobj|delayedrows|modelcuts|usercuts|indicators|gencons|pwl(obj|nam|con)|bnd|rng|)$",
    re.IGNORECASE,
)
_LATIN = {
    "ß": "ss",
    "æ": "ae",
    "Æ": "Ae",
    "œ": "oe",
    "Œ": "Oe",
    "þ": "th",
    "Þ": "Th",
    "ð": "d",
    "λ": "lambda",
}


def lp_name(name: str) -> str:
    """`ship[Río Sur,Oslo]` is `ship(Rio_Sur,Oslo)`: LP has only ASCII, and uses brackets and signs itself."""
    if not name.isascii():
        name = "".join(map(_in_ascii, unicodedata.normalize("NFKD", name)))
    name = re.sub(r"[^\w!#$%&(),.;?@{}~]", "_", name.translate(_LP_SIGNS))
    return f"_{name}" if _LP_RESERVED.match(name) else name


def mps_name(name: str) -> str:
    """`ship[Río Sur,Oslo]` is `ship[Río_Sur,Oslo]`."""
    name = re.sub(r"[\s\x00-\x1f\x7f]", "_", name)
    return f"_{name}" if _MPS_RESERVED.match(name) else name


def unique_names(names: Iterable[str], spelled: Callable[[str], str]) -> list[str]:
    """Spell each name for the format. Where two come out the same, the changed or later one gets `~2`."""
    originals = list(names)
    written = [spelled(name).encode()[:_LONGEST].decode(errors="ignore") for name in originals]
    reserved = set(written)
    if len(reserved) == len(written):
        return written
    uses: Counter[str] = Counter()
    for at in sorted(range(len(written)), key=lambda at: written[at] != originals[at]):
        name = written[at]
        uses[name] += 1
        if uses[name] > 1:
            while f"{name}~{uses[name]}" in reserved:
                uses[name] += 1
            written[at] = f"{name}~{uses[name]}"
    return written


@cache
def _in_ascii(character: str) -> str:
    """Spell a Latin letter without its stroke, a Greek one by its name, and any other by its code."""
    if character.isascii() or character in _LATIN:
        return _LATIN.get(character, character)
    if not character.isalnum():
        return "" if unicodedata.combining(character) else "_"
    described = unicodedata.name(character, "")
    if letter := re.match(r"(?:LATIN|GREEK) (SMALL|CAPITAL) LETTER (?:DOTLESS |FINAL )?([A-Z]+)", described):
        return letter[2].lower() if letter[1] == "SMALL" else letter[2].capitalize()
    return f"u{ord(character):04x}"
