"""Reading the tables in the folder that the command line names."""

import csv
import sys
from pathlib import Path

Row = dict[str, str]


def read(table: str) -> list[Row]:
    with Path(sys.argv[1], f"{table}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def rank(row: Row) -> float:
    """Yager's rank of the row's triangular number."""
    return (float(row["low"]) + 2 * float(row["likely"]) + float(row["high"])) / 4
