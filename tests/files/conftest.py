import re
from fractions import Fraction

import numpy as np
import pytest

from fmolp_cli.base.errors import InvalidInput, Position
from fmolp_cli.files.sheets.numbers import Notation
from fmolp_cli.files.tables import Tables, TableSource


def parse_cell(cell):
    """Fractions and fuzzy numbers by points, as the problem file's parser reads them."""
    if not (found := re.fullmatch(r"(?:tri|trap|)\((.*)\)", cell)):
        return np.array([float(Fraction(cell))])
    points = [float(Fraction(part)) for part in found[1].split(",")]
    if points != sorted(points) or len(points) not in (3, 4):
        raise ValueError("write three or four ascending points")
    return np.array([*points[:2], *points[-2:]])


@pytest.fixture
def tables():
    return Tables(Notation(parse_cell, False, {}))


@pytest.fixture
def saved(tmp_path):
    """Writes text or bytes to a file, and returns its path."""

    def save(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    return save


@pytest.fixture
def read(saved):
    """Reads a long table as a mapping from members to a number or four points."""

    def entries(content, index=("plant",), value=("cost",), skip_empty=False, spreads=False, **options):
        source = TableSource(saved(content), None, Position("problem.yaml", 7, 3))._replace(**options)
        found, values, *_ = Tables(Notation(parse_cell, spreads, {})).long(source, index, value, skip_empty)
        assert len(found) == len(values)
        return {
            ",".join(found.members(entry)): points[0] if len(points) == 1 else tuple(points)
            for entry, points in enumerate(values.tolist())
        }

    return entries


@pytest.fixture
def faults():
    """The faults that a call is refused with."""

    def refused(call, *arguments, **options):
        with pytest.raises(InvalidInput) as error:
            call(*arguments, **options)
        return error.value.errors

    return refused
