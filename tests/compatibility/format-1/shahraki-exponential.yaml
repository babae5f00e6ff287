# Z. Shahraki, M. Allahdadi and H. Mishmast Nehi, "Fuzzy multi objective linear programming problem
# with imprecise aspiration level and parameters", 2015, Example 1, as its Step 1 states it.
#
# Fuzzy coefficients and aspirations, with degrees that fall exponentially. Satisfaction is 0.910317.
# The paper prints 0.5, which belongs to another model: see shahraki-linear.yaml.
name: Shahraki, Example 1
membership: {shape: exponential, steepness: 1.23}
variables:
  x1: {min: 1}
  x2:
  x3: {max: 3}
objectives:
  z1:
    minimize: (2, 3, 4) x1 + (2, 3, 4) x2 + (2, 3, 4) x3
    aspiration: (20, 21, 22)
    tolerance: 24
  z2:
    minimize: (1, 2, 3) x1 + (0, 1, 2) x2 + (1, 2, 3) x3
    aspiration: (7, 8, 9)
    tolerance: 10
  z3:
    minimize: (3, 4, 5) x1 + (3, 4, 5) x2 + (1, 2, 3) x3
    aspiration: (12, 13, 14)
    tolerance: 15
constraints:
  c1:
    expr: (3, 4, 5) x1 + (1, 2, 3) x2 + (3, 4, 5) x3 >= (17, 18, 19)
    tolerance: 16
    membership: {shape: exponential, steepness: 1}
method: pareto
