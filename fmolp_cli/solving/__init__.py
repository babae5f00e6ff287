"""Running stages, the payoff table, and the tests of a plan."""
