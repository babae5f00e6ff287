"""A file to a `Problem`."""

from dataclasses import replace
from pathlib import Path

from fmolp_cli.base.arrays import Floats
from fmolp_cli.base.errors import Diagnostics, Position, invalid
from fmolp_cli.base.limits import PROBLEM_BYTES
from fmolp_cli.files.models import model_format, read_model
from fmolp_cli.files.text import read_text
from fmolp_cli.language.reading import read_points
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import Block, Node, SourceText, Supplied, block, start_of
from fmolp_cli.problem.building.assembly import expand
from fmolp_cli.problem.building.goal_keys import read_ranking
from fmolp_cli.problem.building.table_files import TableFiles
from fmolp_cli.problem.file.schema import ModelSpec, ProblemSpec
from fmolp_cli.problem.file.yaml_tree import parse_yaml
from fmolp_cli.problem.problem import FilesRead, MethodChoice, Problem, Source


def read_problem(path: str, faults: Diagnostics) -> Problem:
    """Return a problem without the parts that `faults` reports. A fault that stops the reading is raised."""
    file = "<stdin>" if path == "-" else path
    if model_format(path):
        tree = _model_alone(path)
    else:
        tree = parse_yaml(read_text(path, limit=PROBLEM_BYTES), file, faults)
    if not isinstance(tree, Block) or not tree:
        advice = "write `variables`, `objectives` and `constraints`, or run `fmolp init` for an example"
        raise invalid(f"this is no problem file: {advice}", start_of(tree).position)
    return problem_of(tree, path, faults)


def problem_of(tree: Block, path: str | None, faults: Diagnostics) -> Problem:
    """Check and expand a problem's keys. Paths in it start at the folder of `path`, or at the current one."""
    spec = ProblemSpec.model_validate(tree, context=faults)
    problem = expand(_source(spec, path, faults), faults)
    for key, stated in (("variables", spec.variables), ("objectives", spec.objectives)):
        if not (stated or spec.model or faults.found):
            faults.add(
                f"the problem has no `{key}`: add at least one", spec.written.get(key, spec.start).position
            )
    if not (problem.objectives or faults.found or faults.failed):
        faults.add(
            "the loops leave no objective: change their filters",
            spec.written.get("objectives", spec.start).position,
        )
    options = {key: value for key, value in (spec.method or {}).items() if key != "name"}
    return replace(
        problem,
        name=str(spec.name or Path("<stdin>" if path == "-" else path or "problem").stem),
        method=MethodChoice(next((v for k, v in (spec.method or {}).items() if k == "name"), None), options),
    )


def _model_alone(path: str) -> Node:
    name = SourceText.placed(Path(path).name, path, (), None, 0)
    return block(name, {name.reworded("model"): name})


def _source(spec: ProblemSpec, path: str | None, faults: Diagnostics) -> Source:
    scope = Scope(spreads=spec.notation == "spreads")
    if spec.ranking:
        with faults.collecting():
            scope.ranking = read_ranking(spec.ranking, scope)
    scope.words = _words(spec, scope, faults)
    source = Source(spec, Path(path or "").parent, scope, read=FilesRead((path,) if path else ()))
    if not (spec.variables or spec.model):
        faults.raise_any()  # every name would be unknown
    if not spec.model:
        return source
    if not spec.model.file:
        raise spec.model.incomplete(spec.model.start, "`model` needs a `file`: name an MPS, LP or VLP file")
    if isinstance(spec.model.file, Supplied):
        return _with_pulp_model(source, spec.model, spec.model.file)
    asked_at: Position | None = spec.model.file.position if spec.model.file.lines else None
    model_path = TableFiles(source.folder, scope.spreads, {}).path(spec.model.file)
    return source._replace(
        imported=read_model(model_path, asked_at), read=FilesRead((*source.read.paths, model_path))
    )


def _with_pulp_model(source: Source, model: ModelSpec, file: Supplied) -> Source:
    """Keep only the arrays, so that a problem that is sent to a worker does not take PuLP's objects along."""
    from fmolp_cli.files.pulp_model import is_lp_problem, read_lp_problem

    if not is_lp_problem(file.value):
        raise file.wrong("this is no model: give the path of an MPS, LP or VLP file, or a PuLP `LpProblem`")
    named = model.model_copy(update={"file": file.reworded(str(file))})
    return source._replace(
        spec=source.spec.model_copy(update={"model": named}),
        imported=read_lp_problem(file.value, file.position),
    )


def _words(spec: ProblemSpec, scope: Scope, faults: Diagnostics) -> dict[str, Floats]:
    words: dict[str, Floats] = {}
    for word, text in spec.words.items():
        with faults.collecting():
            if (key := " ".join(word.casefold().split())) in words:
                raise word.wrong(f"`{word}` is repeated in another letter case: delete one")
            if text:
                words[key] = read_points(text, scope)[0]
    return words
