"""MPS and LP files, read by HiGHS. Whatever it would skip with a warning is an error here."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import highspy
import numpy as np

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.base.errors import Fault, InvalidInput, Position, invalid, quoted
from fmolp_cli.files.linear_model import LinearModel, LinearObjective

_MOST_FAULTS = 20
_LOSS = r"ignored|same name"
_HARMLESS = r"\|value\||section: ignored \d"  # coefficients under 1e-12; a count of faults already listed
_ADVICE = {"lp": "fmolp reads the CPLEX LP format", "mps": "fmolp reads linear models in free or fixed MPS"}
_FIXED_NUMBER = r" *(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)? *"


def read_with_highs(text: str, path: str, format: str) -> LinearModel:
    highs, failed, log = _read(text, path, format)
    if any("fixed format" in message for message in log):
        _check_fixed_columns(text, path)
    complaints = [
        message
        for message in log
        if message.startswith("ERROR") or (re.search(_LOSS, message) and not re.search(_HARMLESS, message))
    ]
    if failed or complaints:
        explained = [message for message in complaints if "Parser error" not in message]
        faults = [_fault(message, text, path, format) for message in explained[:_MOST_FAULTS]]
        raise InvalidInput(*faults or [Fault(f"this is not a model: {_ADVICE[format]}", Position(path))])
    # PuLP states the sense of an MPS file in a comment only.
    maximize = text.startswith("*SENSE:Maximize")
    return _linear_model(highs, maximize, Position(path))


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


def _fault(message: str, text: str, path: str, format: str) -> Fault:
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
    lines = text.split("\n")
    if place := re.search(r"--> .*:(\d+):(\d+)$", message, re.MULTILINE):
        line = min(int(place[1]), len(lines))
        return Fault(f"{finding}: {advice}", Position(path, line, int(place[2]), lines[line - 1]))
    return Fault(f"{finding}: {advice}", _mps_position(finding, lines, path))


def _mps_position(finding: str, lines: Sequence[str], path: str) -> Position:
    """The last line, in the section that the complaint names, with all the words that it quotes."""
    words = ["".join(word) for word in re.findall(r'"([^"]+)"|\((\S+)\)', finding)]
    named = re.search(r"(\w+) section", finding)
    position, section = Position(path), ""
    for number, line in enumerate(lines if words else (), 1):
        if line[:1].isalpha() and len(line.split()) == 1:
            section = line.strip().upper()
        elif (not named or section == named[1]) and set(words) <= set(line.split()):
            position = Position(path, number, f" {line.expandtabs(1)} ".find(f" {words[0]} ") + 1 or 1, line)
    return position


def _check_fixed_columns(text: str, path: str) -> None:
    """Names with spaces make HiGHS read by column position, and then it takes any text for a number."""
    layout = re.compile(r" .. .{8}  .{8}  (.{12})[ \d]{3}.{8}  (.*)")
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.startswith("*") or line.strip() in ("MAX", "MIN"):
            continue
        if line.startswith(" "):
            fields = layout.fullmatch(line.encode().decode("latin-1").ljust(61))  # HiGHS counts bytes
            fits = fields is not None and all(re.fullmatch(_FIXED_NUMBER, field) for field in fields.groups())
        else:
            fits = line.split()[0] in (
                "NAME",
                "OBJSENSE",
                "ROWS",
                "COLUMNS",
                "RHS",
                "RANGES",
                "BOUNDS",
                "ENDATA",
            )
        if not fits:
            raise invalid(
                "this file is neither free MPS, where names hold no spaces and each has its number, nor "
                "fixed MPS, whose columns this line does not keep: look for a misspelt section or a broken line",
                Position(path, number, 1, line),
            )
