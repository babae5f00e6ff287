"""Series of independent solves: sweeps, scenarios and comparisons of methods."""
