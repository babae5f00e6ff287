"""Seeded models. Each is a problem file from this folder, and the tables generated for it."""

import csv
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.models import tables

MODELS: dict[str, tuple[str, Callable[[Random], tables.Tables]]] = {
    "transport-200x500": ("transport.yaml", partial(tables.transport, plants=200, markets=500)),
    "transport-500x2000": ("transport.yaml", partial(tables.transport, plants=500, markets=2000)),
    "transport-20x40": ("transport.yaml", partial(tables.transport, plants=20, markets=40)),
    "transport-cost-50x100": ("transport-cost.yaml", partial(tables.transport, plants=50, markets=100)),
    "transport-cost-100x200": ("transport-cost.yaml", partial(tables.transport, plants=100, markets=200)),
    "production-480x52": ("production.yaml", partial(tables.production, products=480, weeks=52)),
    "facilities-15x60": ("facilities.yaml", partial(tables.facilities, sites=15, customers=60)),
    "mix-50x100": ("mix.yaml", partial(tables.mix, resources=50, products=100)),
}


def write_model(name: str, parent: Path) -> Path:
    """Write a model to a folder of its name, and return its problem file."""
    problem, generate = MODELS[name]
    folder = parent / name
    folder.mkdir(parents=True, exist_ok=True)
    for table, (header, rows) in generate(Random(1)).items():
        with (folder / f"{table}.csv").open("w", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(header.split(","))
            writer.writerows(rows)
    return shutil.copyfile(Path(__file__).with_name(problem), folder / "problem.yaml")
