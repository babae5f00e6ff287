"""models/transport-cost.yaml in PuLP, for alpha from 0 to 1 in steps of 0.01."""

import pulp

from benchmarks.baselines.methods import alpha_cut
from benchmarks.baselines.tables import rank
from benchmarks.baselines.transport import network

if __name__ == "__main__":
    problem, routes, delivery = network()
    cost = pulp.lpSum(rank(row) * ship for row, ship in routes)
    for step in range(101):
        alpha_cut(problem, cost, delivery, step / 100)
