# Production over six months: build stock early, or work overtime at the peak?
# The tables are in production.xlsx. Its figures are invented: replace them with your own.
name: Production plan, January to June
description: What to make in each month, at low cost and with an even workload.

sets:
  products: {file: production.xlsx, sheet: Products, column: product}
  months: {file: production.xlsx, sheet: Demand, header: product}  # the headings after `product`

data:
  unit_cost:  # three columns make a fuzzy number
    {file: production.xlsx, sheet: Products, index: product, value: [cost_low, cost_likely, cost_high],
     label: Unit cost, unit: EUR}
  holding_cost:
    {file: production.xlsx, sheet: Products, index: product, value: holding_cost, label: Holding cost, unit: EUR}
  hours_each:
    {file: production.xlsx, sheet: Products, index: product, value: hours_each, label: Work per piece, unit: hours}
  opening_stock:
    {file: production.xlsx, sheet: Products, index: product, value: opening_stock, label: Opening stock, unit: pieces}
  demand: {file: production.xlsx, sheet: Demand, index: product, columns: months, label: Demand, unit: pieces}
  hours: {file: production.xlsx, sheet: Hours, index: month, value: hours, label: Regular time, unit: hours}
  shelf_space: 400

variables:
  make: {over: [products, months], label: Production, unit: pieces}
  stock: {over: [products, months], label: Closing stock, unit: pieces}

expressions:
  making:
    value: sum(unit_cost[p] * make[p, t] for p in products for t in months)
    label: Cost of production
    unit: EUR
  holding:
    value: sum(holding_cost[p] * stock[p, t] for p in products for t in months)
    label: Cost of stock
    unit: EUR
  workload:
    for: t in months
    value: sum(hours_each[p] * make[p, t] for p in products)
    label: Workload
    unit: hours

objectives:
  cost:
    minimize: making + holding
    aspiration: 94000
    tolerance: 1500
    label: Total cost
    unit: EUR
  unevenness:
    minimize: max(abs(workload[t] - workload[t - 1]) for t in months if t != first(months))
    aspiration: 20
    tolerance: 120
    label: Largest change of workload
    unit: hours

constraints:
  balance:
    for: p in products, t in months
    expr: >
      stock[p, t] = (opening_stock[p] if t == first(months) else stock[p, t - 1]) + make[p, t] - demand[p, t]
    label: Stock balance
  labour:
    for: t in months
    expr: workload[t] <= hours[t]
    tolerance: 110  # overtime
    label: Labour
    unit: hours
  warehouse:
    for: t in months
    expr: sum(stock[p, t] for p in products) <= shelf_space
    tolerance: 100
    label: Warehouse
    unit: pieces

scenarios:
  hot_may:
    description: Fans sell better in May
    set: {"demand[Fans,May]": 560}
  more_staff:
    description: 5% more regular time in every month
    set: {hours.scale: 1.05}
