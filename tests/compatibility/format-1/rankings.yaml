# A ranking turns each fuzzy number into one crisp number. The top level sets the default, and any
# row can choose its own.
name: Three rankings
ranking: graded-mean  # (a + 2b + 2c + d) / 6
variables: [apples, pears]  # hectares
objectives:
  income:
    maximize: (6, 9, 10, 11) apples + tri(4, 12, 14) pears
constraints:
  land: apples + pears <= 20
  pickers:
    expr: (3, 4, 8) apples + (5, 6, 10) pears <= 120
    ranking: centroid
  water:
    expr: (2, 3, 4) apples + (3, 4, 7) pears <= 90
    ranking: {weights: [0, 0, 0.5, 0.5]}  # cautious: only the upper points count
