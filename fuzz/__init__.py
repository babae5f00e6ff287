"""Coverage-guided fuzzing of the parsers that fmolp has of its own. Run it with `make fuzz`."""
