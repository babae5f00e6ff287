# A small problem with one of everything.
sets:
  sites: [a, b]
  weeks: 1..3
  late: {for: t in weeks if t > rate}
data:
  rate: 2
  need: {a: [1, 2, 4], default: 0}
  cost: {a: {1: 3, 2: 4}, b: {2: 2 rate}}
  zone: {a: east, b: west}
  worth: {for: t in weeks, value: 1.1 ^ t, spread: 10%}
variables:
  x: {max: 10}
  y: {type: integer, min: -3, max: 8}
  on: {type: binary}
  f: {type: fuzzy, max: 5, max_spread: 20%}
  ship: {over: [sites, weeks], max: 9 / rate}
  lot: {type: semicontinuous, min: 2, max: 6}
expressions:
  part: {for: s in sites, value: "sum(worth[t] ship[s, t] for t in late if zone[s] != west)"}
  share: x / (x + lot)
  risky: (1, 2, 3) y
objectives:
  gain:
    maximize: (1, 2, 3) x + f - sum(cost[s, t] ship[s, t] for (s, t) in cost)
    membership: {shape: exponential, steepness: 2}
  near: {target: x - y, aspiration: {one_of: [2, 4]}, tolerance: {below: 1, above: 10%}, when: on}
constraints:
  mix: {expr: x + 2 y = 6, tolerance: 1, membership: hyperbolic, ranking: centroid}
  band: 1 <= x + f <= 12
  cap:
    for: s in sites
    expr: sum(ship[s, t] for t in weeks) >= need[s]
    tolerance: rate
    feasibility: 0.5
  apart: {expr: abs(x - y) >= 1, when: not on}
  blend: share <= 80%
  safe: {expr: risky <= 30, possibility: 0.5}
scenarios:
  other:
    add: {variables: [w], constraints: [w <= x]}
    set: {rate: 3}
    remove: {constraints: [band]}
