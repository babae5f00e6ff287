"""models/transport.yaml in PuLP."""

from typing import Any

import pulp

from benchmarks.baselines.methods import Goal, pareto
from benchmarks.baselines.tables import Row, rank, read


def network() -> tuple[Any, list[tuple[Row, Any]], list[Goal]]:
    """The problem with its hard rows, each route with its variable, and the flexible demands."""
    capacity = {row["plant"]: float(row["capacity"]) for row in read("plants")}
    demand = {row["market"]: float(row["demand"]) for row in read("markets")}
    problem = pulp.LpProblem("transport")
    ship = {(p, m): problem.add_variable(f"ship_{p}_{m}", 0) for p in capacity for m in demand}
    for p in capacity:
        problem += pulp.lpSum(ship[p, m] for m in demand) <= capacity[p]
    delivery = [Goal(-pulp.lpSum(ship[p, m] for p in capacity), -demand[m], 0.1 * demand[m]) for m in demand]
    return problem, [(row, ship[row["plant"], row["market"]]) for row in read("routes")], delivery


if __name__ == "__main__":
    problem, routes, delivery = network()
    cost = pulp.lpSum(rank(row) * ship for row, ship in routes)
    emissions = pulp.lpSum(float(row["co2"]) * ship for row, ship in routes)
    time = pulp.lpSum(float(row["hours"]) * ship for row, ship in routes)
    pareto(problem, [cost, emissions, time], delivery)
