"""The methods, the choice between them, and a whole solve."""
