"""What comes after a solve: prices, intervals, sweeps, scenarios, comparisons and fronts."""
