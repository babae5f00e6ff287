"""Pareto fronts: the algorithms that trace them, and the nadir point."""
