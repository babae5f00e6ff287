"""What to say when subscripts find no entry in a table."""

from collections.abc import Iterator
from itertools import compress, permutations

from fmolp_cli.base.arrays import Ints
from fmolp_cli.base.errors import listing, quoted, suggestion
from fmolp_cli.base.members import Domain, Index, one_to_a_row
from fmolp_cli.language.contexts import Members
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.symbols import Data, Indexed

_MOST_PERMUTED = 4  # subscripts


def missing_entries(name: str, table: Indexed, subscripts: list[Members], missing: Ints) -> str:
    members = dict.fromkeys(",".join(part.label(entry) for part in subscripts) for entry in missing[:1000])
    fault = "there is no " + listing((f"`{name}[{member}]`" for member in members), most=4)
    advice = f"loop over only the entries that exist, as in `for (i, j) in {name}`, or filter with `if`"
    if isinstance(table, Data):
        fault += f" in {table.source}" if table.source else ""
        advice = "add the entry, or give the table a `default:`" + f", or {advice}" * (len(subscripts) > 1)
    for part, keys in zip(subscripts, table.members.domains, strict=True):
        if keys.place(label := part.label(missing[0])) >= 0:
            continue
        if part.domain.name and len(keys) and _disjoint(part, keys):
            advice = f"its keys read {quoted(keys.labels, most=4)}, so spell keys and members alike"
        if not label.isdigit():
            advice = one_to_a_row(label, keys) or suggestion(label, keys.labels, advice)
    return f"{fault}: {_other_order(name, table.members, subscripts) or advice}"


def unread_entries(name: str, table: Data, subscripts: list[Members], scope: Scope) -> Iterator[str]:
    """Yield the signs that the table's default stands in for entries that it does have."""
    if advice := _other_order(name, table.members, subscripts):
        yield f"only the `default` of `{name}` is read: {advice}"
        return
    if table.source:  # the keys of a file were matched with the sets as it was read
        return
    for part, keys in zip(subscripts, table.members.domains, strict=True):
        if not part.domain.name:
            continue
        outside = compress(keys.labels, keys.places_in(part.domain) < 0)
        if labels := [label for label in outside if not scope.is_member(label)]:
            advice = suggestion(labels[0], part.domain.labels, "spell keys and members alike")
            yield (
                f"`{name}` falls back on its `default`, while its entries for {quoted(labels, most=4)} "
                f"belong to no set and are not read: {advice}"
            )


def _disjoint(part: Members, keys: Domain) -> bool:
    return not (part.domain.places_in(keys) >= 0).any()


def _other_order(name: str, members: Index, subscripts: list[Members]) -> str | None:
    """Return advice where the subscripts match the table's indices only in another order."""

    def fits(order: tuple[Members, ...]) -> bool:
        return not any(map(_disjoint, order, members.domains))

    if len(subscripts) > _MOST_PERMUTED or fits(tuple(subscripts)):
        return None
    for order in filter(fits, permutations(subscripts)):
        form = ", ".join(part.domain.name or part.label(0) for part in order)
        return f"its subscripts go in the order `{name}[{form}]`"
    return None
