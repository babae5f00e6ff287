"""Matching a table's keys with the problem's sets."""

from collections.abc import Sequence
from datetime import date
from difflib import get_close_matches

import numpy as np

from fmolp_cli.base.arrays import Ints, Mask
from fmolp_cli.base.errors import InvalidInput, listing
from fmolp_cli.base.members import Domain, loose_key, one_to_a_row
from fmolp_cli.files.sheets.body import Body
from fmolp_cli.files.sheets.keys import KeyColumn
from fmolp_cli.files.sheets.numbers import all_differ
from fmolp_cli.files.sheets.sheet import shown
from fmolp_cli.files.table import Remarks, TextColumn

_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_MOST_NAMED = 5
_MOST_WORDS = 100_000  # so many different words are remarks or wrong numbers, and not members
_MOST_COMPARED = 20_000  # pairs of a stray key and a member; more would make a warning slow


def spelt_as_in(sets: Sequence[Domain], keys: Domain) -> tuple[list[str] | None, Mask]:
    """Return the keys as the sets spell them, or None if none changes, and which keys are in no set."""
    stray = np.ones(len(keys), dtype=bool)
    if not sets:
        return None, stray
    if any(members.labels is keys.labels for members in sets):
        return None, ~stray
    if any(keys.places.keys() <= members.places.keys() for members in sets):
        return None, ~stray
    for members in sets:
        if not members.places.keys().isdisjoint(keys.places.keys()):
            stray &= [key not in members.places for key in keys.places]
    if not stray.any():
        return None, stray
    found = [(members, _places(keys, members)) for members in sets]
    labels, changed = list(keys.labels), False
    for members, places in sorted(found, key=lambda pair: -np.count_nonzero(pair[1] >= 0)):
        for at in np.flatnonzero(stray & (places >= 0)).tolist():
            labels[at], stray[at], changed = members.labels[places[at]], False, True
    return labels if changed else None, stray


def _places(keys: Domain, members: Domain) -> Ints:
    """Return each key's place among the members, if need be in another case or spacing, or -1."""
    if members.dates is not None and np.isin(days := keys.numbers + _EXCEL_EPOCH, members.dates).all():
        order = np.argsort(members.dates)  # the cells have lost their format, and count days
        return order[np.searchsorted(members.dates[order], days)]
    places = keys.places_in(members)
    related = (places >= 0).any() or _singular(keys.name) == _singular(members.name)
    if not related and all(len(label) == 1 for label in keys.labels):
        return places  # machines `a` and `b` beside products `A` and `B`
    return np.where(places < 0, keys.loose_places_in(members), places)


def matched(body: Body, keys: KeyColumn, sets: Sequence[Domain], remarks: Remarks) -> KeyColumn:
    """Spell the keys as the sets do, and warn of those that their set lacks."""
    labels, stray = spelt_as_in(sets, keys.members)
    if stray.any() and not any(len(faults.rows) for faults in keys.faults):
        if doubt := date_in_doubt(keys.members, stray, sets):
            raise InvalidInput(body.fault(keys.first_row(doubt[0]), keys.column, doubt[1]))
        _warn_of_strays(body, keys, stray, sets, remarks)
        warn_of_twins(body, keys, remarks, among=stray)
    return keys if labels is None else keys.respelt(labels)


def matched_text(body: Body, text: TextColumn, sets: Sequence[Domain], remarks: Remarks) -> TextColumn:
    """Spell text as the sets do, since it may be a subscript. It still equals its own spelling."""
    if text.words.any_case or len(text.words) > _MOST_WORDS:
        return text
    if labels := spelt_as_in(sets, text.words)[0]:
        words, places = Domain.of("", labels)
        words.any_case = True
        text = TextColumn(words, places[text.places])
    for pair in twins_in(text.words)[:_MOST_NAMED]:
        both = listing(shown(text.words.labels[place]) for place in pair)
        remarks.warn(f"in {body.sheet.title}, {both} are read as two words: spell them alike if they are one")
    return text


def date_in_doubt(keys: Domain, stray: Mask, sets: Sequence[Domain]) -> tuple[int, str] | None:
    """Find a key that is a member under one order of day and month only, and say what to do."""
    for members in sets if keys.date_readings else ():
        if len(keys.date_readings) + len(members.date_readings) < 3:
            continue
        fits = [np.isin(ours, theirs) for ours in keys.date_readings for theirs in members.date_readings]
        if len(doubtful := np.flatnonzero(stray & np.any(fits, axis=0))):
            dates = f"{shown(keys.labels[doubtful[0]])} must be matched with dates such as"
            return int(doubtful[0]), (
                f"{dates} {shown(members.labels[0])} in `{members.name}`, and day and month could be "
                "swapped: write ISO dates, as `2025-01-31`, in both places"
            )
    return None


def nearest_member(label: str, members: Sequence[str]) -> str | None:
    """Return the member of which `label` may be a misspelling. `P7` is no misspelling of `P1`."""
    letters = _without_digits(label)
    others = {loose_key(member): member for member in members if _without_digits(member) != letters}
    near = get_close_matches(loose_key(label)[:80], others, n=1, cutoff=0.7)
    return others[near[0]] if near else None


def _without_digits(label: str) -> str:
    return label.translate(dict.fromkeys(b"0123456789"))


def _warn_of_strays(
    body: Body, keys: KeyColumn, stray: Mask, sets: Sequence[Domain], remarks: Remarks
) -> None:
    """Warn only if the column has a set: one named like its heading, or one that shares its keys."""
    heading = _singular(keys.members.name)
    shared = {members: np.count_nonzero(_places(keys.members, members) >= 0) for members in sets}
    named = [members for members in sets if _singular(members.name) == heading]
    home = max(named or sets, key=lambda members: (shared[members], -len(members)), default=None)
    if home is None or not (named or shared[home]):
        return
    places = np.flatnonzero(stray).tolist()
    members = home.labels[:_MOST_COMPARED]
    compared = places[: max(_MOST_COMPARED // max(len(members), 1), _MOST_NAMED)]
    near = {at: member for at in compared if (member := nearest_member(keys.members.labels[at], members))}
    numbered = not np.isnan(home.numbers).any()  # numbers are shared by chance
    if not (named or 2 * shared[home] >= len(keys.members) or (shared[home] == len(home) and not numbered)):
        places = list(near)
    for at in list(near)[:_MOST_NAMED]:
        cell = body.cell_name(keys.first_row(at), keys.column)
        remarks.warn(
            f"{cell}: {shown(keys.members.labels[at])} is not in `{home.name}`: did you mean `{near[at]}`?"
        )
        places.remove(at)
    if places:
        labels = listing((shown(keys.members.labels[at]) for at in places), most=_MOST_NAMED)
        cell, verb = body.cell_name(keys.first_row(places[0]), keys.column), "are" if places[1:] else "is"
        advice = one_to_a_row(keys.members.labels[places[0]], home)
        (remarks.warn if named else remarks.unread.append)(
            f"{cell}: {labels} {verb} not in `{home.name}`, nor in any other set: "
            + (advice or "correct the spelling, add the member to a set, or delete its rows")
        )


def _singular(name: str) -> str:
    return loose_key(name).replace("_", "").removesuffix("s").rstrip("eiy")


def warn_of_twins(body: Body, keys: KeyColumn, remarks: Remarks, among: Mask | None = None) -> None:
    """Warn of members that may be one. `among` tells which of them are not known to be members."""
    twins = [pair for pair in twins_in(keys.members) if among is None or among[pair[1]]]
    for one, other in twins[:_MOST_NAMED]:
        both = f"{shown(keys.members.labels[other])} and {shown(keys.members.labels[one])}"
        cell = body.cell_name(keys.first_row(other), keys.column)
        remarks.warn(f"{cell}: {both} are read as two members: spell them alike if they are one")


def twins_in(members: Domain) -> list[tuple[int, int]]:
    """Return the pairs of places that differ only by case or spaces. `a` and `A` are taken as meant."""
    if all_differ(members.loose_keys):
        return []
    first: dict[str, int] = {}
    pairs = [(first.setdefault(key, at), at) for at, key in enumerate(members.loose_keys) if len(key) > 2]
    return [(one, other) for one, other in pairs if one != other]
