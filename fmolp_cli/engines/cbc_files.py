"""The files that CBC reads and writes. Text is laid out as arrays of bytes, never line by line."""

import re
import string
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fmolp_cli.base.arrays import Floats
from fmolp_cli.engines.engine import Basis, BasisStatus, Program

Fields = NDArray[np.bytes_]  # All have one width.

_INFINITY = np.finfo(float).max
_DIGITS = np.frombuffer(f"{string.digits}{string.ascii_letters}*+".encode(), "S1")
_WORDS = (
    np.stack([_DIGITS[np.arange(2**16) >> shift & 63] for shift in (0, 6, 12)], axis=1).view("S3").ravel()
)


def _numbers(values: Floats) -> Fields:
    """Write COIN's IEEE notation: three digits of base 64 for 16 bits. Its decimal reader is not exact."""
    return _WORDS.take(values.astype(">f8").view(">u2")).view("S12")


def _names(letter: bytes, count: int) -> Fields:
    """Return `C0000000`, `C0000001` and so on."""
    names = np.full((count, 8), ord("0"), np.uint8)
    names[:, 0] = ord(letter)
    for digit in range(len(str(count))):
        names[:, 7 - digit] += (np.arange(count) // 10**digit % 10).astype(np.uint8)
    return names.view("S8").ravel()


def _lines(*fields: Fields | bytes) -> bytes:
    """Write a line for each element of the arrays among `fields`."""
    parts = [np.asarray(field) for field in (*fields, b"\n")]
    lines = np.empty(np.broadcast(*parts).shape, [("", part.dtype) for part in parts])
    for name, part in zip(lines.dtype.names or (), parts, strict=True):
        lines[name] = part
    return lines.tobytes()


def _model_sections(program: Program) -> Iterator[bytes]:
    cost, lower, upper, integer, matrix, row_lower, row_upper = program
    columns, rows = _names(b"C", len(cost)), _names(b"R", len(row_lower) + 1)
    objective, constraints = rows[-1:], rows[:-1]

    # A range is its end nearer to 0 and a width, so that rounding falls on the larger end.
    from_below = np.abs(row_lower) < np.abs(row_upper)
    rhs = np.where(from_below, row_lower, row_upper).clip(max=_INFINITY)
    width = row_upper - row_lower
    senses = np.where(width == 0, b"E", np.where(from_below, b"G", b"L"))
    yield b"NAME fmolp FREEIEEE\nROWS\n" + _lines(b" N ", objective) + _lines(b" ", senses, b" ", constraints)

    listed = np.flatnonzero((cost != 0) | (np.bincount(matrix.column, minlength=len(cost)) == 0))
    column = np.concatenate([listed, matrix.column])
    order = np.argsort(column, kind="stable")
    row = np.concatenate([np.full(len(listed), -1), matrix.row])[order]
    value = np.concatenate([cost[listed], matrix.value])[order]
    yield b"COLUMNS\n"
    yield _lines(b" ", columns[column[order]], b" ", rows[row], b" ", _numbers(value))

    yield b"RHS\n" + _lines(b" B ", constraints, b" ", _numbers(rhs))
    ranged = (width > 0) & (width < np.inf)
    yield b"RANGES\n" + _lines(b" W ", constraints[ranged], b" ", _numbers(width[ranged]))

    # The upper bound goes first, since a negative one also clears the lower. `UI` marks an integer.
    capped, floored = integer | (upper < np.inf), (lower != 0) & (lower > -np.inf)
    kinds = np.where(integer[capped], b" UI B ", b" UP B ")
    yield b"BOUNDS\n" + _lines(kinds, columns[capped], b" ", _numbers(upper[capped].clip(max=_INFINITY)))
    yield _lines(b" LO B ", columns[floored], b" ", _numbers(lower[floored]))
    yield _lines(b" MI B ", columns[lower == -np.inf], b" ", _numbers(np.zeros(1)))
    yield b"ENDATA\n"


def write_model(path: Path, program: Program) -> None:
    with path.open("wb") as file:
        file.writelines(_model_sections(program))


def read_solution(path: Path, program: Program) -> tuple[Floats, Floats]:
    """Read the values and duals in a file of `saveSolution`, which unlike CBC's text has every digit."""
    rows, columns = len(program.row_lower), len(program.cost)
    data = path.read_bytes()
    if len(data) != 16 * (1 + rows + columns) or np.frombuffer(data, np.intc, 2).tolist() != [rows, columns]:
        raise ValueError("its solution file is incomplete")
    _activities, duals, x, _reduced_costs = np.split(
        np.frombuffer(data, offset=16), [rows, 2 * rows, 2 * rows + columns]
    )
    return x.copy(), duals.copy()


def write_start(path: Path, program: Program, x: Floats) -> None:
    """Write the whole numbers of a plan. CBC completes it by a linear solve."""
    columns = np.flatnonzero(program.integer)
    values = np.round(x[columns]).astype(np.int64).astype("S")
    path.write_bytes(_lines(b"0 ", _names(b"C", len(x))[columns], b" ", values).replace(b"\0", b""))


def write_basis(path: Path, basis: Basis) -> None:
    """Each basic column takes the place of a row that is at a limit."""
    columns, rows = _names(b"C", len(basis.columns)), _names(b"R", len(basis.rows))
    tight = basis.rows != BasisStatus.BASIC
    kinds = np.where(basis.rows[tight] == BasisStatus.UPPER, b" XU ", b" XL ")
    swaps = _lines(kinds, columns[basis.columns == BasisStatus.BASIC], b"  ", rows[tight])
    raised = _lines(b" UL ", columns[basis.columns == BasisStatus.UPPER], b"  _dummy_")
    path.write_bytes(b"NAME fmolp\n" + swaps + raised + b"ENDATA\n")


def read_basis(path: Path, program: Program, x: Floats) -> Basis | None:
    swaps = re.findall(rb"^ X[UL] C(\d+) +R(\d+)", path.read_bytes(), re.MULTILINE)
    basic_columns, tight_rows = np.array(swaps, "S7").astype(np.intp).reshape(-1, 2).T
    basis = Basis.at(program, x, basic_columns, np.delete(np.arange(len(program.row_lower)), tight_rows))
    return basis if basis.fits(program) else None
