# `feasibility` (Jiménez et al., 2007) holds a row with fuzzy data to a degree: 0 takes the hopeful
# side of every number, 1 the cautious side. To see what caution costs:
#
#   fmolp sensitivity feasibility.yaml --param feasibility
name: Fertiliser of uncertain strength
feasibility: 0.7
variables: [manure, compost]  # tonnes
objectives:
  cost:
    minimize: (16, 18, 22) manure + (24, 25, 28) compost
constraints:
  nitrogen: (4, 6, 7) manure + (3, 4, 5) compost >= (280, 300, 340)
  potassium: (2, 3, 4) manure + (6, 8, 9) compost >= (230, 250, 260)
