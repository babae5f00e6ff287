"""The functions of the language. Each file declares its own in `FUNCTIONS`."""

from fmolp_cli.language.functions import absolute, cuts, extrema, mathematics, tiered

FUNCTIONS = {
    function.name: function
    for module in (absolute, cuts, extrema, mathematics, tiered)
    for function in module.FUNCTIONS
}

# These speak of members rather than numbers, so they are resolved while names are bound.
SET_FUNCTIONS = {
    "first": "first(weeks)",
    "last": "last(weeks)",
    "len": "len(weeks)",
    "ord": "ord(t)",
    "prev": "prev(t, weeks)",
    "next": "next(t, weeks)",
}
