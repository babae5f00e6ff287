# `torabi-hassini`: a blend of the least degree and the weighted mean degree.
# `gamma` 1 is max-min and 0 is additive. To see the plan move between them:
#
#   fmolp sensitivity torabi-hassini.yaml --param method.gamma=0:1:0.1
name: Packaging
variables: [plastic, card, glass]  # thousands of packs
objectives:
  cost: {minimize: 20 plastic + 32 card + 55 glass, weight: 5}
  landfill: {minimize: 9 plastic + 3 card + 1 glass, weight: 3}
  breakage: {minimize: 1 plastic + 4 card + 6 glass, weight: 2}
constraints:
  packs: plastic + card + glass = 100
method: {name: torabi-hassini, gamma: 0.4}
