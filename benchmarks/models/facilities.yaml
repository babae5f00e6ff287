name: Facility location
sets:
  sites: {file: sites.csv, column: site}
  customers: {file: customers.csv, column: customer}
data:
  capacity: {file: sites.csv, index: site, value: capacity}
  rent: {file: sites.csv, index: site, value: [low, likely, high]}
  demand: {file: customers.csv, index: customer, value: demand}
  distance: {file: links.csv, index: [site, customer], value: distance}
  handling: {file: links.csv, index: [site, customer], value: handling}
variables:
  open: {over: sites, type: binary}
  serve: {over: [sites, customers]}
objectives:
  cost:
    minimize: >
      sum(rent[s] * open[s] for s in sites)
      + sum(handling[s, c] * serve[s, c] for s in sites for c in customers)
  haulage:
    minimize: sum(distance[s, c] * serve[s, c] for s in sites for c in customers)
constraints:
  throughput:
    for: s in sites
    expr: sum(serve[s, c] for c in customers) <= capacity[s] * open[s]
  only_if_open:
    for: s in sites, c in customers
    expr: serve[s, c] <= demand[c] * open[s]
  delivery:
    for: c in customers
    expr: sum(serve[s, c] for s in sites) >= demand[c]
    tolerance: 10%
method: pareto
