"""The targets for MPS and LP files: what to call, the seeds, and the words that mutations insert."""

from pathlib import Path

from fmolp_cli.api import loading


def _validate(name: str, data: bytes) -> None:
    Path(name).write_bytes(data)
    loading.validate(loading.load(name))


_NUMBERS = "inf -inf nan 1e30 1e308 1e-320 1e999 1,5 -0"
_FREE = """*SENSE:Maximize
NAME mix
ROWS
 N gain
 L wood
 E mix $ a comment
COLUMNS
 x gain 3 wood 2
 M 'MARKER' 'INTORG'
 y gain 2 mix 1
 M 'MARKER' 'INTEND'
RHS
 R gain -10 wood 8
RANGES
 S mix -2
BOUNDS
 UP B x 3
 BV B y
ENDATA
"""
_FIXED = """NAME          FEED
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST               2.5
              ROW 1               4.
RHS
    RHS 1     ROW 1               6.
ENDATA
"""
_EXTENDED = (
    _FREE.replace("N gain", "N gain 2 -1 0 0.1\n N more 1 1 1 0")
    .replace("UP B", "SC B")
    .replace("ENDATA", "INDICATORS\n IF wood y 1\nENDATA")
)
_LP = """Maximize
 gain: 3 x + 2 y[a] + 10
Subject To
 wood: 2 x + y[a] <= 8
 -1 <= x - y[a] <= 4
 on: b = 1 -> x <= 1
Bounds
 x <= 3
 -2 <= y[a] <= 9
Binaries
 b
Semi-continuous
 x
End
"""
_PRIORITIES = "Minimize multi-objectives\n one: Priority=2 Weight=-1 AbsTol=0 RelTol=0.1\n x"

MPS = (
    lambda data: _validate("model.mop" if len(data) % 4 == 0 else "model.mps", data),
    [_FREE, _FIXED, _EXTENDED],
    f"OBJSENSE MAX OBJNAME LAZYCONS QUADOBJ SOS LO FX FR MI PL LI UI SI 1D2 $ * {_NUMBERS}",
)
LP = (
    lambda data: _validate("model.lp", data),
    [_LP, _LP.replace("Maximize", _PRIORITIES), "\\* mix *\\\n" + _LP.replace("\n ", "\n")],
    f"st gen bin end free sos Generals Lazy Constraints >= = <-> [ ] ^ * : ; \\ 2x {_NUMBERS}",
)
