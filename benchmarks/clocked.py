"""The `fmolp` command in one process. Its last line of standard error is the seconds inside the solver."""

import os
import sys

if __name__ == "__main__":
    os.environ["FMOLP_DEBUG"] = "1"  # a forked worker would take its clock with it
    from fmolp_cli.cli import main

    try:
        main()
    finally:
        from fmolp_cli.engines.clock import solver_seconds  # not before `main` has set up NumPy's threads

        print(solver_seconds(), file=sys.stderr)
