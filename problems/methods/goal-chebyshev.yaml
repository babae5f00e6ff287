# `goal-chebyshev` (min-max goal programming): make the largest weighted shortfall as small as possible.
# There is too little stock for all three shops, and each ends the same percentage short.
name: Rationing stock
variables: [to_north, to_centre, to_south]
objectives:
  north: {maximize: to_north, aspiration: 200}
  centre: {maximize: to_centre, aspiration: 500}
  south: {maximize: to_south, aspiration: 300}
constraints:
  stock: to_north + to_centre + to_south <= 850
method: {name: goal-chebyshev, scale: percent}
