"""Each scenario's objectives and degrees, on the base's goals."""

from fmolp_cli.report.charts.canvas import Canvas
from fmolp_cli.report.charts.plans import Drawing, Plans
from fmolp_cli.report.describe.scenarios import on_base_goals
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.scenarios import Scenarios


def draw(result: Scenarios, canvas: Canvas) -> None:
    _plans(result).draw_values(f"{result.name}: scenarios", "the base problem", canvas)


def further(result: Scenarios) -> list[Drawing]:
    return [_plans(result).draw_degrees]


def _plans(result: Scenarios) -> Plans:
    return Plans(on_base_goals(result), Vocabulary.of(result))
