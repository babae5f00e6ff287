"""The exact front of a knapsack by pyaugmecon, with HiGHS and one worker. It needs Python 3.12."""

# mypy: disable-error-code="import-not-found"

import json
import sys
from pathlib import Path

from pyaugmecon import PyAugmecon, PyAugmeconConfig
from pyomo.environ import Binary, ConcreteModel, Constraint, ObjectiveList, Var, maximize


def main(path: Path) -> None:
    knapsack = json.loads(path.read_text())
    model = ConcreteModel()
    model.take = Var(range(len(knapsack["weights"])), within=Binary)
    load = sum(weight * model.take[item] for item, weight in enumerate(knapsack["weights"]))
    model.room = Constraint(expr=load <= knapsack["capacity"])
    model.obj_list = ObjectiveList()
    for profits in knapsack["profits"]:
        total = sum(profit * model.take[item] for item, profit in enumerate(profits))
        model.obj_list.add(expr=total, sense=maximize)
    config = PyAugmeconConfig(
        solver_name="highs",
        solver_options={"mip_rel_gap": 0.0},
        workers=1,
        write_csv=False,
        progress_bar=False,
        log_to_console=False,
        artifact_folder=str(path.parent / "logs"),
    )
    result = PyAugmecon(model, config).solve()
    print(
        json.dumps({"points": [{"values": point} for point in result.points], "solves": result.models_solved})
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
