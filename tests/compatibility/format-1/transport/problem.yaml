# Transport with cost against emissions: rail is cleaner than road, and costs more.
# Only the routes in routes.csv exist. The figures are invented.
#
#   fmolp front problem.yaml
name: Transport, cost against emissions
sets:
  plants: [Gdańsk, Lyon, Porto]
  markets: {file: markets.csv, column: market}
data:
  capacity: {Gdańsk: 420, Lyon: 380, Porto: 260}
  demand: {file: markets.csv, index: market, value: [low, likely, high]}  # fuzzy
  price: {file: routes.csv, index: [plant, market, mode], value: price}
  co2: {file: routes.csv, index: [plant, market, mode], value: co2}
variables:
  ship: {over: price}  # tonnes on each route that the table lists
objectives:
  cost:
    minimize: sum(price[p, m, k] * ship[p, m, k] for (p, m, k) in price)
  emissions:
    minimize: sum(co2[p, m, k] * ship[p, m, k] for (p, m, k) in price)
constraints:
  supply:
    for: p in plants
    expr: sum(ship[p, m, k] for (p, m, k) in price) <= capacity[p]
  delivery:
    for: m in markets
    expr: sum(ship[p, m, k] for (p, m, k) in price) >= demand[m]
    tolerance: 5%
    alpha: 0.4
