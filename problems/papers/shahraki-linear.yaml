# The model that gives the numbers printed in Example 1 of Z. Shahraki, M. Allahdadi and
# H. Mishmast Nehi, "Fuzzy multi objective linear programming problem with imprecise aspiration level
# and parameters", 2015.
#
# Its goals are linear, 24, 10 and 15 are worst values instead of tolerances, and the constraint is
# hard. It shows what each stage of `pareto` is for. Many plans reach satisfaction 0.5; fewer also
# meet z1 and z3 in full; of those, only (1.5, 0, 3) is Pareto-optimal.
name: Shahraki, Example 1, with linear goals
variables:
  x1: {min: 1}
  x2:
  x3: {max: 3}
objectives:
  z1: {minimize: 3 x1 + 3 x2 + 3 x3, aspiration: 21, worst: 24}
  z2: {minimize: 2 x1 + x2 + 2 x3, aspiration: 8, worst: 10}
  z3: {minimize: 4 x1 + 4 x2 + 2 x3, aspiration: 13, worst: 15}
constraints:
  c1: 4 x1 + 2 x2 + 4 x3 >= 18
method: pareto
