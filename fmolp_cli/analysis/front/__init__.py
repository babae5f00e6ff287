"""The `front` command: a Pareto front beside the plan of the file's own method."""
