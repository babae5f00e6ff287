name: Production over a year
sets:
  products: {file: products.csv, column: product}
  weeks: {file: weeks.csv, column: week}
data:
  hours_each: {file: products.csv, index: product, value: hours_each}
  holding_cost: {file: products.csv, index: product, value: holding_cost}
  space: {file: products.csv, index: product, value: space}
  hours: {file: weeks.csv, index: week, value: hours}
  demand: {file: demand.csv, index: [product, week], value: demand}
  unit_cost: {file: demand.csv, index: [product, week], value: [low, likely, high]}
variables:
  make: {over: [products, weeks]}
  stock: {over: [products, weeks]}
objectives:
  cost:
    minimize: sum(unit_cost[p, t] * make[p, t] + holding_cost[p] * stock[p, t] for p in products for t in weeks)
  storage:
    minimize: sum(space[p] * stock[p, t] for p in products for t in weeks)
constraints:
  first_week:
    for: p in products
    expr: stock[p, 1] = make[p, 1] - demand[p, 1]
  balance:
    for: p in products, t in weeks if t > 1
    expr: stock[p, t] = stock[p, t - 1] + make[p, t] - demand[p, t]
  workload:
    for: t in weeks
    expr: sum(hours_each[p] * make[p, t] for p in products) <= hours[t]
    tolerance: 15%
method: pareto
