"""models/production.yaml in PuLP."""

import pulp

from benchmarks.baselines.methods import Goal, pareto
from benchmarks.baselines.tables import rank, read

if __name__ == "__main__":
    products = {row["product"]: row for row in read("products")}
    hours = {int(row["week"]): float(row["hours"]) for row in read("weeks")}
    demand = {(row["product"], int(row["week"])): row for row in read("demand")}

    problem = pulp.LpProblem("production")
    make = {(p, t): problem.add_variable(f"make_{p}_{t}", 0) for p, t in demand}
    stock = {(p, t): problem.add_variable(f"stock_{p}_{t}", 0) for p, t in demand}
    for (p, t), row in demand.items():
        problem += stock[p, t] == stock.get((p, t - 1), 0) + make[p, t] - float(row["demand"])
    workload = [
        Goal(pulp.lpSum(float(products[p]["hours_each"]) * make[p, t] for p in products), limit, 0.15 * limit)
        for t, limit in hours.items()
    ]
    cost = pulp.lpSum(
        rank(row) * make[p, t] + float(products[p]["holding_cost"]) * stock[p, t]
        for (p, t), row in demand.items()
    )
    storage = pulp.lpSum(float(products[p]["space"]) * stock[p, t] for p, t in demand)
    pareto(problem, [cost, storage], workload)
