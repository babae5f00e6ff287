# Supplier selection: whom to order from, and how much, against cost, rejects and late deliveries.
# The model follows the kind that Amid, Ghodsypour and O'Brien made common; the figures are invented.
name: Supplier selection
sets:
  suppliers: {file: suppliers.csv, column: supplier}
data:
  demand: 5000
  price: {file: suppliers.csv, index: supplier, value: [price_low, price_likely, price_high]}  # fuzzy
  reject_rate: {file: suppliers.csv, index: supplier, value: reject_rate}
  late_rate: {file: suppliers.csv, index: supplier, value: late_rate}
  capacity: {file: suppliers.csv, index: supplier, value: capacity}
  least_order: {file: suppliers.csv, index: supplier, value: least_order}
variables:
  order: {over: suppliers}
  chosen: {over: suppliers, type: binary}
objectives:
  cost:
    minimize: sum(price[s] * order[s] for s in suppliers)
    weight: 5
  rejects:
    minimize: sum(reject_rate[s] * order[s] for s in suppliers)
    weight: 3
  late:
    minimize: sum(late_rate[s] * order[s] for s in suppliers)
    weight: 2
constraints:
  demand:  # about 5000, and a little over is easier to live with than a little under
    expr: sum(order[s] for s in suppliers) = demand
    tolerance: {below: 100, above: 250}
    weight: 3
  capacity:
    for: s in suppliers
    expr: order[s] <= capacity[s] * chosen[s]
  least_order:
    for: s in suppliers
    expr: order[s] >= least_order[s] * chosen[s]
  contracts: 2 <= sum(chosen[s] for s in suppliers) <= 3
method: weighted-max-min
scenarios:
  peak_season:
    set: {data.demand: 6000}
  strike_at_baltic:
    set:
      data.capacity[Baltic]: 0
