"""From a `Problem` to a crisp `Model`, and what a plan is worth in it."""
