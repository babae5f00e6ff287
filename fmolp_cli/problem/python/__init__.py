"""A problem and its data as Python values: mappings, sequences, NumPy arrays and pandas objects."""
