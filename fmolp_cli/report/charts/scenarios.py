"""Each scenario's degrees, beside those of the base."""

from fmolp_cli.report.charts.canvas import Canvas
from fmolp_cli.report.charts.plans import draw_plans
from fmolp_cli.report.describe.scenarios import BASE
from fmolp_cli.results.scenarios import Scenarios


def draw(result: Scenarios, canvas: Canvas) -> None:
    plans = [(BASE, result.base), *((name, each.solution) for name, each in result.scenarios.items())]
    draw_plans(f"{result.name}: scenarios", plans, BASE, "the base problem", canvas)
