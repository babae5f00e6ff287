"""From a `Problem` to a crisp `Model`."""
