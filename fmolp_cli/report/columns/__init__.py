"""Typed columns. Each reads as one column of text, and is stored as one or more plain fields."""

from fmolp_cli.report.columns.column import Cell, Column, Field, Picked, Use, Word
from fmolp_cli.report.columns.numbers import Degrees, FuzzyNumbers, Intervals, Numbers
from fmolp_cli.report.columns.words import Figures, Labels, Prose, Text

__all__ = [
    "Cell",
    "Column",
    "Degrees",
    "Field",
    "Figures",
    "FuzzyNumbers",
    "Intervals",
    "Labels",
    "Numbers",
    "Picked",
    "Prose",
    "Text",
    "Use",
    "Word",
]
