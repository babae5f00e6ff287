"""The trade-off between objectives: one file for each way to trace it."""
