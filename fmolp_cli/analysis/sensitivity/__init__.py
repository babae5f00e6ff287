"""Post-optimality analysis of one plan: shadow prices, ranges and sensitivity to data."""
