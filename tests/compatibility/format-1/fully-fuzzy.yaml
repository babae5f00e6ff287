# A fully fuzzy program: coefficients, limits and the variables themselves are fuzzy.
# `compare: points` makes a row hold at its low, likely and high points, not only in rank.
# `max_spread` keeps each answer narrow enough to act on.
name: Dairy with an uncertain milk supply
compare: points
variables:
  cheese: {type: fuzzy-triangular, max_spread: 20%}
  butter: {type: fuzzy-triangular, max_spread: 10}
objectives:
  revenue:
    maximize: (7, 8, 10) cheese + (5, 6, 7) butter
constraints:
  milk: (9, 10, 11) cheese + (4, 5, 6) butter <= (800, 1000, 1300)
  hours: (1, 1.5, 2) cheese + (2, 2, 3) butter <= (180, 240, 340)
