"""Whole processes timed side by side on generated models. Run `python -m benchmarks --help`."""
