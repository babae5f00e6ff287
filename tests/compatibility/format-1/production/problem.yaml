# Production planning over six months: build stock early or work overtime at the peak?
# The tables are sheets of one workbook. The figures are invented.
name: Production plan
sets:
  products: {file: plan.xlsx, sheet: Products, column: product}
  months: 1..6
data:
  unit_cost: {file: plan.xlsx, sheet: Products, index: product, value: [cost_low, cost_likely, cost_high]}
  holding_cost: {file: plan.xlsx, sheet: Products, index: product, value: holding_cost}
  hours_each: {file: plan.xlsx, sheet: Products, index: product, value: hours_each}
  opening_stock: {file: plan.xlsx, sheet: Products, index: product, value: opening_stock}
  demand: {file: plan.xlsx, sheet: Demand, index: product, columns: months}  # a column per month
  hours: {file: plan.xlsx, sheet: Hours, index: month, value: hours}
variables:
  make: {over: [products, months]}
  stock: {over: [products, months]}  # at the end of the month
  swing:  # the largest change in workload from one month to the next
objectives:
  cost:
    minimize: >
      sum(unit_cost[p] * make[p, t] + holding_cost[p] * stock[p, t] for p in products for t in months)
  unevenness:
    minimize: swing
constraints:
  first_month:
    for: p in products
    expr: stock[p, 1] = opening_stock[p] + make[p, 1] - demand[p, 1]
  balance:
    for: p in products, t in months if t > 1
    expr: stock[p, t] = stock[p, t - 1] + make[p, t] - demand[p, t]
  workload:
    for: t in months
    expr: sum(hours_each[p] * make[p, t] for p in products) <= hours[t]
    tolerance: 15%  # overtime
  ramp_up:
    for: t in months if t > 1
    expr: sum(hours_each[p] * (make[p, t] - make[p, t - 1]) for p in products) <= swing
  ramp_down:
    for: t in months if t > 1
    expr: sum(hours_each[p] * (make[p, t - 1] - make[p, t]) for p in products) <= swing
  warehouse:
    for: t in months
    expr: sum(stock[p, t] for p in products) <= 400
    tolerance: 100
