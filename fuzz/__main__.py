"""`python -m fuzz [TARGET]... [--seconds N]`. Inputs that break a target are kept in `build/fuzz/`."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from fuzz.targets import TARGETS

ROOT = Path(__file__).parents[1]
FINDINGS = ROOT / "build/fuzz"

# Low limits keep each execution short, and let mutations reach them.
_LIMITS = {"FMOLP_MAX_SET_MEMBERS": "300", "FMOLP_MAX_TERMS": "20000", "FMOLP_MAX_GRID_POINTS": "1000"}


def survives(name: str, seconds: int) -> bool:
    """Fuzz in a process of its own, which libFuzzer ends."""
    target = TARGETS[name]
    corpus = FINDINGS / "corpus" / name  # kept, so that the next run goes on from here
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds):
        (corpus / f"seed-{number}").write_text(seed, encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        words = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in target.words.split())
        Path(folder, "words").write_text("".join(f'"{word}"\n' for word in words))
        flags = {
            "dict": "words",
            "max_total_time": seconds,
            "timeout": 10,
            "artifact_prefix": FINDINGS / f"{name}-",
            "print_final_stats": 1,
            "verbosity": 0,
        }
        run = subprocess.run(
            [sys.executable, "-m", "fuzz.worker", name, corpus, *(f"-{k}={v}" for k, v in flags.items())],
            cwd=folder,
            env=os.environ | _LIMITS | {"PYTHONPATH": str(ROOT)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        )
    if run.returncode:
        print(re.sub(r"(?m)^INFO: .*\n", "", run.stdout))
    executions = re.search(r"number_of_executed_units: (\d+)", run.stdout)
    outcome = "FAILED" if run.returncode else "no fault"
    print(f"{name}: {outcome} in {int(executions[1]) if executions else 0:,} executions", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description="Fuzz fmolp's parsers.")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)}; default all")
    parser.add_argument("--seconds", type=int, default=30, help="for each target; default 30")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"no target `{min(unknown)}`: choose from {', '.join(TARGETS)}")
    failures = sum(not survives(name, options.seconds) for name in options.targets or TARGETS)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
