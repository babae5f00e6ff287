"""models/transport-cost.yaml in highspy: one model whose bounds change, for alpha from 0 to 1 by 0.01."""

import json
from typing import Any

import highspy
import numpy as np

from benchmarks.baselines.tables import rank, read

if __name__ == "__main__":
    plants = {row["plant"]: float(row["capacity"]) for row in read("plants")}
    markets = {row["market"]: float(row["demand"]) for row in read("markets")}
    row_of_plant = {plant: number for number, plant in enumerate(plants)}
    row_of_market = {market: number for number, market in enumerate(markets, len(plants))}
    routes, demand = read("routes"), np.array(list(markets.values()))

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    low = np.append(np.full(len(plants), -np.inf), demand)
    high = np.append(list(plants.values()), np.full(len(markets), np.inf))
    none = np.zeros(0, np.int32)
    highs.addRows(len(low), low, high, 0, none, none, np.zeros(0))
    rows = np.array([(row_of_plant[row["plant"]], row_of_market[row["market"]]) for row in routes], np.int32)
    costs, count = np.array([rank(row) for row in routes]), len(routes)
    starts = np.arange(0, rows.size, 2, dtype=np.int32)
    highs.addCols(
        count,
        costs,
        np.zeros(count),
        np.full(count, np.inf),
        rows.size,
        starts,
        rows.ravel(),
        np.ones(rows.size),
    )

    deliveries = np.arange(len(plants), len(low), dtype=np.int32)
    for step in range(101):
        highs.changeRowsBounds(len(markets), deliveries, demand * (0.9 + 0.1 * step / 100), high[deliveries])
        highs.run()
        status = highs.modelStatusToString(highs.getModelStatus()).lower()
        print(
            json.dumps(
                {"status": status, "stages": [{"name": "objective", "value": highs.getObjectiveValue()}]}
            )
        )
