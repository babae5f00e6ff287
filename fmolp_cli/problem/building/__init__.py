"""From the checked file to the arrays of a `Problem`."""
