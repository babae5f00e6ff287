"""A second, slow and plain implementation of the methods, on SciPy. It shares no code with the product.

Where the product uses binaries and big-M, this tries every choice; where it holds an optimum by its
face, this adds a row. It expects small, well-scaled problems.
"""
