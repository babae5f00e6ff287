"""One file per command. Its function's parameters are its options, and its docstring is its help."""
