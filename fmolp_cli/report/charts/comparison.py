"""Each method's degrees, side by side."""

from fmolp_cli.report.charts.canvas import Canvas
from fmolp_cli.report.charts.plans import draw_plans
from fmolp_cli.report.side_by_side import as_compared
from fmolp_cli.results.comparison import Comparison


def draw(result: Comparison, canvas: Canvas) -> None:
    title = f"{result.name}: methods compared"
    draw_plans(title, list(as_compared(result).items()), result.chosen, "the file's method", canvas)
