"""What every layer shares: errors with positions, limits, arrays and names."""
