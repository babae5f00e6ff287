"""Only read the transport model's routes, and convert their numbers."""

import csv
import sys
from pathlib import Path

if __name__ == "__main__":
    with Path(sys.argv[1], "routes.csv").open(newline="") as file:
        reader = csv.reader(file)
        next(reader)
        routes = [(plant, market, *map(float, numbers)) for plant, market, *numbers in reader]
    print(len(routes))
