"""Each method's objectives and degrees, side by side."""

from fmolp_cli.report.charts.canvas import Canvas
from fmolp_cli.report.charts.plans import Drawing, Plans
from fmolp_cli.report.side_by_side import as_compared
from fmolp_cli.report.vocabulary import Vocabulary
from fmolp_cli.results.comparison import Comparison


def draw(result: Comparison, canvas: Canvas) -> None:
    _plans(result).draw_values(f"{result.name}: methods compared", "the file's method", canvas)


def further(result: Comparison) -> list[Drawing]:
    return [_plans(result).draw_degrees]


def _plans(result: Comparison) -> Plans:
    return Plans(list(as_compared(result).items()), Vocabulary.of(result))
