"""The stress test: a plan is held while its fuzzy data is drawn at random."""
