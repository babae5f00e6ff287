name: Transport with three objectives
sets:
  plants: {file: plants.csv, column: plant}
  markets: {file: markets.csv, column: market}
data:
  capacity: {file: plants.csv, index: plant, value: capacity}
  demand: {file: markets.csv, index: market, value: demand}
  price: {file: routes.csv, index: [plant, market], value: [low, likely, high]}
  co2: {file: routes.csv, index: [plant, market], value: co2}
  hours: {file: routes.csv, index: [plant, market], value: hours}
variables:
  ship: {over: [plants, markets]}
objectives:
  cost:
    minimize: sum(price[p, m] * ship[p, m] for p in plants for m in markets)
  emissions:
    minimize: sum(co2[p, m] * ship[p, m] for p in plants for m in markets)
  time:
    minimize: sum(hours[p, m] * ship[p, m] for p in plants for m in markets)
constraints:
  supply:
    for: p in plants
    expr: sum(ship[p, m] for m in markets) <= capacity[p]
  delivery:
    for: m in markets
    expr: sum(ship[p, m] for p in plants) >= demand[m]
    tolerance: 10%
method: pareto
