"""Fuzzy numbers, rankings and membership shapes: pure mathematics."""
