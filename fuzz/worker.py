"""One target under atheris: `python -m fuzz.worker TARGET [a corpus, or a file to replay] [-flag=N]...`."""

import sys

import atheris

with atheris.instrument_imports(include=["fmolp_cli"]):
    # fmolp imports these on first use, which would leave them without coverage.
    import fmolp_cli.analysis.series.scenarios
    import fmolp_cli.files.lp.reader
    import fmolp_cli.files.mps.reader
    import fmolp_cli.files.sheets.delimited
    import fmolp_cli.files.vlp  # noqa: F401
    from fuzz.targets import TARGETS

atheris.Setup(sys.argv[:1] + sys.argv[2:], TARGETS[sys.argv[1]])
atheris.Fuzz()
