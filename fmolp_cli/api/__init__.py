"""The Python API. The commands use nothing else to load and solve.

Each function imports what it needs when called, so that a small solve starts quickly.
"""
