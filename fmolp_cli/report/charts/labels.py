"""Long names cut down to labels that still tell them apart."""

import re
from collections import Counter
from collections.abc import Sequence
from textwrap import wrap

from fmolp_cli.base.text import printable

WORD = re.compile(r"([^\W\d_]{2,})")


def shortened(names: Sequence[str], most: int) -> list[str]:
    """Cut from a name that is too long the words that nearly all names share, and then its middle."""
    names = list(map(printable, names))
    distinct = set(names)
    counts = Counter(word for name in distinct for word in set(WORD.findall(name)))
    common = {word: count for word, count in counts.items() if count > max(1, 0.8 * len(distinct))}
    return [_without_middle(_without_words(name, common, most), most) for name in names]


def on_two_lines(name: str, most: int) -> str:
    first, *rest = wrap(printable(name), most, break_long_words=False) or [""]
    return "\n".join(_without_middle(line, most) for line in (first, " ".join(rest)) if line)


def _without_words(name: str, common: dict[str, int], most: int) -> str:
    """Drop the commonest words first, from the end. The first word stays, since it names the family."""
    parts = WORD.split(name)
    shared = [at for at in range(3, len(parts), 2) if parts[at] in common]
    for at in sorted(shared, key=lambda at: (common[parts[at]], at), reverse=True):
        if len(name) <= most:
            break
        parts[at] = "…"
        name = re.sub("[ _]?…[ _…]*", "…", "".join(parts))
    return name


def _without_middle(name: str, most: int) -> str:
    """Keep both ends, since the members of a family differ at the end."""
    if len(name) <= most:
        return name
    return f"{name[: (most - 1) // 2].rstrip(' …')}…{name[-(most // 2) :].lstrip(' …')}"
