# `selim-ozkarahan`: a blend of the least degree and each goal's weighted surplus over it.
# Up to a `gamma` of 0.5 it is `additive`, and at 1 it is max-min. To see the plan change between them:
#
#   fmolp sensitivity selim-ozkarahan.yaml --param method.gamma=0.5:1:0.05
name: Two warehouses
variables: [central, local]  # thousands of orders
objectives:
  cost: {minimize: 4 central + 7 local, weight: 3}
  delay: {minimize: 3 central + 1 local, weight: 1}
constraints:
  orders: central + local = 60
method: {name: selim-ozkarahan, gamma: 0.7}
