# `lp`: one objective, with every constraint kept strictly. Fuzzy numbers are ranked first.
# Try `fmolp sensitivity` on it for the classical shadow prices and cost ranges.
name: Bakery
variables:
  loaves:
  cakes: {max: 50}
objectives:
  margin:
    maximize: 2 loaves + (5, 7, 9) cakes
constraints:
  flour: 0.5 loaves + 0.25 cakes <= 100  # kg
  oven: 2 loaves + 6 cakes <= 600        # minutes
method: lp
