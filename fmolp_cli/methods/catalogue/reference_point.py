"""Find the efficient plan nearest to the degrees one would like (Wierzbicki, 1980; Sakawa, 1993).

The stage `reference` maximises δ with t <= reach(reference) - δ for each goal, which for a linear shape
is degree - reference >= δ. An objective's t may pass 0 and 1, so no wish is too bold or too modest.
"""

from collections.abc import Iterator

import numpy as np

from fmolp_cli.base.arrays import Matrix
from fmolp_cli.methods.method import Method, MethodFamily, Proves
from fmolp_cli.methods.task import Task
from fmolp_cli.model.blocks import SourceType, sources_of
from fmolp_cli.model.goal import Goal
from fmolp_cli.solving.degrees import DegreeColumns
from fmolp_cli.solving.expression import NOTHING, Expression
from fmolp_cli.solving.run import Stage, maximise
from fmolp_cli.solving.shortfalls import measure_objective


def stages(task: Task, floors: bool = True) -> Iterator[Stage]:
    """Yield the stages. Without `floors`, an objective's `alpha` and its hard sides give way too."""
    model, formulation = task.model, task.run.formulation
    rows = DegreeColumns(task.run, (), task.notes)
    t, sources, limits = [rows.t], [rows.sources], [rows.shapes.reach(model.flexible.reference)]
    targets = NOTHING
    for number, (objective, goal) in enumerate(zip(model.objectives, task.goals, strict=True)):
        assert goal
        goal = goal if floors else _softened(goal)
        source = sources_of(SourceType.OBJECTIVE, number)
        # A distance has no negative values, and the rows that choose or switch a goal rely on t >= 0.
        from_zero = objective.sense == "target" or objective.when or np.ptp(goal.tolerances.min(axis=1)) > 0
        most = objective.shape.reach(np.array(objective.alpha)) if floors and objective.alpha else np.inf
        column = formulation.add_columns("shortfall", 0.0 if from_zero else -np.inf, most, source)
        measure_objective(task.run, number, *goal, column.repeat(2))
        if goal.tolerance:
            t.append(column)
            sources.append(source)
            limits.append(objective.shape.reach(np.array([objective.reference])))
        if objective.sense == "target":
            targets += (Expression.of(column, -1.0) + 1) * max(objective.weight)
    if count := sum(map(len, t)):
        margin = formulation.add_columns("delta", -np.inf, np.inf)
        columns = np.concatenate([*t, margin.repeat(count)])
        matrix = Matrix(np.tile(np.arange(count), 2), columns, np.ones(2 * count))
        formulation.add_rows("reference", matrix, -np.inf, np.concatenate(limits), np.concatenate(sources))
        task.note_idle_weights()
        yield maximise("reference", Expression.of(margin), balancing=True)
    yield task.pareto()._replace(is_last=False)
    yield maximise("total-degree", rows.total() + targets)


def _softened(goal: Goal) -> Goal:
    """Measure a miss on a hard side against the aspiration itself."""
    units = np.maximum(np.abs(goal.aspirations), 1)[:, None]
    return goal._replace(tolerances=np.where(goal.tolerances == 0, units, goal.tolerances))


METHOD = Method(
    "reference-point",
    stages,
    MethodFamily.DEGREES,
    Proves.PARETO_OPTIMAL,
    reads=("tolerance", "weight", "reference"),
    passes_tolerances=True,
)
