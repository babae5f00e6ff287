# The price of safety, as a front: fmolp front problems/features/price-of-safety.yaml
#
# Energy on the spot market is cheaper on average, and far dearer at worst. By hand, 100 MWh cost 700 (at
# worst 1300) on the spot market and 775 (at worst 850) by contract: each 1 more buys 6 less at worst.
name: The price of safety
variables:
  spot: {unit: MWh}
  contract: {unit: MWh}
expressions:
  bill: trap(4, 5, 6, 13) spot + trap(7, 7.5, 8, 8.5) contract
objectives:
  expected: {minimize: bill, label: Expected bill}
  worst: {minimize: upper(bill), label: Worst bill}
constraints:
  need: spot + contract >= upper(tri(80, 90, 110), 0.5)
