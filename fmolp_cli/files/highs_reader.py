"""MPS and LP files, read by HiGHS. Whatever it would skip with a warning is an error here."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress
from pathlib import Path

import highspy
import numpy as np

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.errors import Diagnostic, InvalidInput, Position, invalid, quoted
from fmolp_cli.files.linear_model import LinearModel, LinearObjective
from fmolp_cli.files.mps_checks import check_declared, check_fixed_mps, complaint_position

_MOST_FAULTS = 20
_COMMENT = re.compile(r"^\*.*", re.MULTILINE)
_LOSS = r"ignored|same name"
_HARMLESS = r"\|value\||section: ignored \d"  # coefficients under 1e-12; a count of faults already listed
_ADVICE = {"lp": "fmolp reads the CPLEX LP format", "mps": "fmolp reads linear models in free or fixed MPS"}


def read_with_highs(text: str, path: str, format: str) -> LinearModel:
    # A long comment would end the reading of fixed MPS.
    highs, failed, log = _read(_COMMENT.sub("*", text) if format == "mps" else text, path, format)
    if any("fixed format" in message for message in log):
        check_fixed_mps(text, path, log)
    complaints = [
        message
        for message in log
        if message.startswith("ERROR") or (re.search(_LOSS, message) and not re.search(_HARMLESS, message))
    ]
    if failed or complaints:
        explained = [message for message in complaints if "Parser error" not in message]
        faults = [_fault(message, text, path, format) for message in explained[:_MOST_FAULTS]]
        raise InvalidInput(*faults or [Diagnostic(f"this is not a model: {_ADVICE[format]}", Position(path))])
    # PuLP states the sense of an MPS file in a comment only.
    maximize = text.startswith("*SENSE:Maximize")
    model = _linear_model(highs, maximize, Position(path))
    if format == "mps":
        check_declared(list(compress(model.column_names, ~model.in_a_row)), text, path)
    return model


def _read(text: str, path: str, format: str) -> tuple[highspy.Highs, bool, list[str]]:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    log: list[str] = []
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("small_matrix_value", 1e-12)  # the least that HiGHS allows
    highs.setOptionValue("large_matrix_value", highspy.kHighsInf)
    highs.cbLogging.subscribe(lambda event: log.append(event.message.strip()))
    try:
        with tempfile.TemporaryDirectory(prefix="fmolp-") as folder:
            copy = Path(folder, f"model.{format}")
            copy.write_bytes(f"{text}\n".encode())
            status = highs.readModel(bytes(copy))  # type: ignore[arg-type]
    except OSError as error:
        advice = "free some space, or point TMPDIR at another folder"
        raise invalid(f"cannot make a temporary copy ({error.strerror}): {advice}", Position(path)) from None
    except UnicodeError:  # HiGHS quoted a part of a letter in its complaint
        return highs, True, log
    return (
        highs,
        status == highspy.HighsStatus.kError,
        [line for line in log if line.startswith(("ERR", "WARN"))],
    )


def _linear_model(highs: highspy.Highs, maximize: bool, at: Position) -> LinearModel:
    model = highs.getLp()
    if not model.num_col_:
        raise invalid("the model has no variables: check that the file is complete", at)
    if highs.getHessianNumNz():
        raise invalid("the objective is quadratic, and fmolp solves linear models: remove the products", at)
    columns, rows = model.col_names_, model.row_names_
    kinds = np.array([int(kind) for kind in model.integrality_] or [0] * len(columns))
    if special := [columns[column] for column in np.flatnonzero(kinds > int(highspy.HighsVarType.kInteger))]:
        advice = "model each with a binary variable instead"
        raise invalid(f"semi-continuous variables are not supported ({quoted(special)}): {advice}", at)
    rows = list(_row_names(rows))
    if repeated := [name for name, count in Counter(rows).items() if count > 1]:
        raise invalid(f"more than one row is named {quoted(repeated)}: give each its own name", at)
    costs = np.array(model.col_cost_, dtype=float)
    if not np.isfinite([*costs, model.offset_]).all():
        raise invalid("the objective has a coefficient of 1e20 or more: use larger units", at)
    entries = model.a_matrix_
    column = np.repeat(np.arange(len(columns)), np.diff(entries.start_))
    matrix = Matrix(np.array(entries.index_, dtype=np.intp), column, np.array(entries.value_, dtype=float))
    maximize = maximize or model.sense_ == highspy.ObjSense.kMaximize
    return LinearModel(
        columns,
        np.array(model.col_lower_, dtype=float),
        np.array(model.col_upper_, dtype=float),
        kinds > 0,
        rows,
        np.array(model.row_lower_, dtype=float),
        np.array(model.row_upper_, dtype=float),
        matrix.collected(),
        [LinearObjective("objective", maximize, costs, model.offset_)],
    )


def _row_names(names: Sequence[str]) -> Iterator[str]:
    """An LP file's unnamed rows are `c1`, `c2`, ... by their place, as in a problem file."""
    taken = set(names)
    for number, name in enumerate(names, 1):
        unnamed = not name or name.startswith("HiGHS_R")
        yield name if not unnamed else f"c{number}" if f"c{number}" not in taken else f"c{number}_"


def _fault(message: str, text: str, path: str, format: str) -> Diagnostic:
    """HiGHS's complaint, placed in the user's file rather than in its copy."""
    finding = re.sub(r"^\w+:\s*|(: | is )ignored$| by HiGHS", "", message.partition("\n")[0])
    advice = hint[1] if (hint := re.search(r"= help: (.*)", message)) else _ADVICE[format]
    if finding.startswith("Anomalous exit"):
        finding = "the file breaks off or is not MPS"
        advice = "it needs the sections NAME, ROWS, COLUMNS and RHS, and a last line ENDATA"
    elif "same name" in finding:
        advice = "give each row its own name, and keep each column's lines together"
    elif message.startswith("WARNING") and not hint:
        advice = "correct or delete the entry"
    if place := re.search(r"--> .*:(\d+):(\d+)$", message, re.MULTILINE):
        lines = text.split("\n")
        line = min(int(place[1]), len(lines))
        return Diagnostic(f"{finding}: {advice}", Position(path, line, int(place[2]), lines[line - 1]))
    return Diagnostic(f"{finding}: {advice}", complaint_position(finding, text, path))
