# `compromise`: come as close as possible to the point where every objective has its own optimum.
# It needs no aspirations. `scale: range` measures each distance against the payoff table's range, and
# `norm: max` shrinks the largest one first.
name: Power mix
variables:
  gas: {max: 70}  # GWh
  wind: {max: 45}
  coal: {max: 60}
objectives:
  cost:
    minimize: (55, 65, 95) gas + 85 wind + 50 coal
  emissions:
    minimize: 400 gas + 10 wind + 900 coal
constraints:
  demand: gas + wind + coal >= 100
method: {name: compromise, scale: range, norm: max}
