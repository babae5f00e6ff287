"""models/facilities.yaml in PuLP."""

import pulp

from benchmarks.baselines.methods import Goal, pareto
from benchmarks.baselines.tables import rank, read

if __name__ == "__main__":
    sites = {row["site"]: row for row in read("sites")}
    demand = {row["customer"]: float(row["demand"]) for row in read("customers")}
    links = {(row["site"], row["customer"]): row for row in read("links")}

    problem = pulp.LpProblem("facilities")
    is_open = {s: problem.add_variable(f"open_{s}", cat=pulp.LpBinary) for s in sites}
    serve = {(s, c): problem.add_variable(f"serve_{s}_{c}", 0) for s, c in links}
    for s, row in sites.items():
        problem += pulp.lpSum(serve[s, c] for c in demand) <= float(row["capacity"]) * is_open[s]
    for s, c in links:
        problem += serve[s, c] <= demand[c] * is_open[s]
    delivery = [Goal(-pulp.lpSum(serve[s, c] for s in sites), -demand[c], 0.1 * demand[c]) for c in demand]
    rent = pulp.lpSum(rank(row) * is_open[s] for s, row in sites.items())
    handling = pulp.lpSum(float(row["handling"]) * serve[link] for link, row in links.items())
    haulage = pulp.lpSum(float(row["distance"]) * serve[link] for link, row in links.items())
    pareto(problem, [rent + handling, haulage], delivery)
