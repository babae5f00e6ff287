"""A file to a `Problem`."""

from pathlib import Path

from fmolp_cli.base.errors import Diagnostics, Position, invalid
from fmolp_cli.base.labels import Label, Labels
from fmolp_cli.base.limits import PROBLEM_BYTES
from fmolp_cli.files.models import model_format, read_model
from fmolp_cli.files.text import read_text
from fmolp_cli.language.scope import Scope
from fmolp_cli.language.text import Block, Node, SourceText, block, start_of
from fmolp_cli.problem.building.assembly import expand
from fmolp_cli.problem.building.data import DataReader
from fmolp_cli.problem.building.goal_keys import read_ranking
from fmolp_cli.problem.file.schema import ProblemSpec
from fmolp_cli.problem.file.yaml_tree import parse_yaml
from fmolp_cli.problem.problem import MethodChoice, Problem, Source


def read_problem(path: str, faults: Diagnostics) -> Problem:
    """A problem without the parts that `faults` reports. A fault that stops the reading is raised."""
    file = "<stdin>" if path == "-" else path
    if model_format(path):
        tree = _model_alone(path)
    else:
        tree = parse_yaml(read_text(path, limit=PROBLEM_BYTES), file, faults)
    if not isinstance(tree, Block) or not tree:
        advice = "write `variables`, `objectives` and `constraints`, or run `fmolp init` for an example"
        raise invalid(f"this is no problem file: {advice}", start_of(tree).position)
    spec = ProblemSpec.model_validate(tree, context=faults)
    reader = DataReader(Path(path).parent, Scope(spreads=spec.notation == "spreads"), faults)
    expanded = expand(_read_source(spec, reader), faults)
    for key, stated in (("variables", spec.variables), ("objectives", spec.objectives)):
        if not (stated or spec.model or faults.found):
            faults.add(
                f"the problem has no `{key}`: add at least one", spec.written.get(key, spec.start).position
            )
    options = {key: value for key, value in (spec.method or {}).items() if key != "name"}
    return Problem(
        name=str(spec.name or Path(file).stem),
        files=(path, *reader.tables.files),
        description=str(spec.description or ""),
        labels=_labels(spec),
        compare=str(spec.compare or "rank"),
        method=MethodChoice(next((v for k, v in (spec.method or {}).items() if k == "name"), None), options),
        **expanded._asdict(),
    )


def _labels(spec: ProblemSpec) -> Labels:
    return {
        (section, str(name)): Label(str(keys.label or ""), str(keys.unit or ""), str(keys.description or ""))
        for section in ("variables", "objectives", "constraints")
        for name, keys in getattr(spec, section).items()
        if keys.label or keys.unit or keys.description
    }


def _model_alone(path: str) -> Node:
    name = SourceText.placed(Path(path).name, path, (), None, 0)
    return block(name, {name.reworded("model"): name})


def _read_source(spec: ProblemSpec, reader: DataReader) -> Source:
    scope, faults = reader.scope, reader.faults
    scope.where_to_declare = "under `sets`, or higher up under `data`"
    if spec.ranking:
        with faults.collecting():
            scope.ranking = read_ranking(spec.ranking, scope)
    for name, members in spec.sets.items():
        with faults.collecting(), scope.declaring(name):
            scope.meanings[name] = reader.read_set(name, members)
    for name, node in spec.data.items():
        with faults.collecting(), scope.declaring(name):
            scope.formulas[name] = reader.read_data(name, node)
            scope.meanings[name] = scope.computed(name)
    if not (spec.variables or spec.model):
        faults.raise_any()  # every name would be unknown
    if not spec.model:
        return Source(spec, scope, None)
    if not spec.model.file:
        raise spec.model.incomplete(spec.model.start, "`model` needs a `file`: name an MPS, LP or VLP file")
    asked_at: Position | None = spec.model.file.position if spec.model.file.lines else None
    return Source(spec, scope, read_model(reader.tables.path(spec.model.file), asked_at))
