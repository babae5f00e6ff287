# Transport with cost against emissions: rail is cleaner than road, and costs more.
# The tables are in transport.xlsx, and only its routes exist. Its figures are invented.
# `fmolp front` shows every efficient balance of the two objectives.
name: Transport, cost against emissions
description: How much each plant sends to each market, by road or by rail.

sets:
  plants: {file: transport.xlsx, sheet: Plants, column: plant}
  markets: {file: transport.xlsx, sheet: Markets, column: market}

data:
  capacity: {file: transport.xlsx, sheet: Plants, index: plant, value: capacity, label: Capacity, unit: t}
  demand:  # three columns make a fuzzy number
    {file: transport.xlsx, sheet: Markets, index: market, value: [low, likely, high], label: Demand, unit: t}
  price:
    {file: transport.xlsx, sheet: Routes, index: [plant, market, mode], value: price, label: Freight rate, unit: EUR/t}
  co2:
    {file: transport.xlsx, sheet: Routes, index: [plant, market, mode], value: co2, label: CO₂ per tonne, unit: kg}

variables:
  ship: {over: price, label: Shipments, unit: t}  # one for each route that the table lists

objectives:  # with no aspirations, their goals come from the best and worst that efficient plans give
  cost:
    minimize: sum(price[p, m, k] * ship[p, m, k] for (p, m, k) in price)
    label: Freight cost
    unit: EUR
  emissions:
    minimize: sum(co2[p, m, k] * ship[p, m, k] for (p, m, k) in price)
    label: Emissions
    unit: kg CO₂

constraints:
  supply:
    for: p in plants
    expr: sum(ship[p, m, k] for (p, m, k) in price) <= capacity[p]
    label: Supply
    unit: t
  delivery:
    for: m in markets
    expr: sum(ship[p, m, k] for (p, m, k) in price) >= demand[m]
    tolerance: 5%
    alpha: 0.4
    label: Delivery
    unit: t
