"""Time fmolp against its targets. Exits with 1 if one is missed, a process fails or two answers differ."""

import argparse
import inspect
import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks.figures import heading, line, row
from benchmarks.models import MODELS, write_model
from benchmarks.processes import Failed
from benchmarks.suites import find_benchmarks

BENCHMARKS = find_benchmarks()


def measure(name: str, folder: Path, options: argparse.Namespace) -> bool:
    """Print a benchmark's rows as they come, and say whether all its targets held."""
    print(line(f"**{name}**", "", "", "", ""), flush=True)
    _, *needs = inspect.signature(BENCHMARKS[name]).parameters
    if missing := [need for need in needs if getattr(options, need) is None]:
        print(line(f"skipped: needs --{missing[0]}", "", "", "", ""), flush=True)
        return True
    held = True
    try:
        for figure in BENCHMARKS[name](folder, *(getattr(options, need).resolve() for need in needs)):
            print(row(figure), flush=True)
            held &= not figure.missed
    except Failed as failure:
        print(line("failed", "", "", "", "NO"), flush=True)
        print(f"{name}: {failure}", file=sys.stderr)
        return False
    return held


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="the benchmarks to run; by default all")
    parser.add_argument(
        "--models", type=Path, metavar="FOLDER", help="public models, for those that need them"
    )
    parser.add_argument(
        "--release", type=Path, metavar="CHECKOUT", help="an earlier fmolp, to time beside this"
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--list", action="store_true", help="only describe the benchmarks")
    instead.add_argument("--write", type=Path, metavar="FOLDER", help="only write all the generated models")
    options = parser.parse_args()
    names = options.names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]}: choose from {', '.join(BENCHMARKS)}")
    if options.list:
        for name in names:
            print(f"{name:<20} {inspect.getdoc(BENCHMARKS[name])}")
        return 0
    if options.write:
        try:
            for model in MODELS:
                print(write_model(model, options.write))
        except OSError as error:
            parser.error(f"cannot write to {options.write}: {error.strerror}")
        return 0
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n\n{heading()}")
    with tempfile.TemporaryDirectory(prefix="fmolp-bench-") as folder:
        short = [name for name in names if not measure(name, Path(folder), options)]
    print(f"\nNot held: {', '.join(short)}." if short else "\nAll answers agree and all targets hold.")
    return 1 if short else 0


if __name__ == "__main__":
    sys.exit(main())
