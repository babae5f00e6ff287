"""The parts of `files.tables`: from a CSV file or worksheet to cells, and from cells to numbers."""
