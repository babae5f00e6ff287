"""From a file to a `Problem`: fuzzy, named, and with a position for everything the user wrote."""
