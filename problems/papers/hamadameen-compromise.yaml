# A. O. Hamadameen, "A Novel Technique for Solving Multiobjective Fuzzy Linear Programming Problems",
# ARO 5(1), 2017, Section VII.
#
# Four objectives with triangular coefficients, each divided by its own optimum and then added.
# (4, 5, 0) is best for all four, so it is the compromise. The paper prints (7/3, 0, 0): it divides
# z3 and z4 by their negative optima, which turns them round. This gives his plan, though not
# the coefficients of his (11); see README.md:
#
#   fmolp solve hamadameen-compromise.yaml --set method.scale=signed-optimum
name: Hamadameen, numerical example
notation: spreads  # (centre, left spread, right spread)
variables: [x1, x2, x3]
objectives:
  z1:
    maximize: (5, 2, 5) x1 + (6, 3, 6) x2 + (5, 3, 7) x3
  z2:
    maximize: (4, 7, 11) x1 + (5, 5, 9) x2 + (3, 6, 10) x3
  z3:
    minimize: (-1, 3, 2) x1 + (-3, 4, 1) x2 + (-2.5, 9, 7) x3
  z4:  # its optimum is (-27, 36, 46); the paper's Table V has -28
    minimize: (-3, 4, 4) x1 + (-3, 4, 6) x2 + (-3, 4, 8) x3
constraints:
  c1: 3 x1 - x2 + 3 x3 <= 7
  c2: -2 x1 + 4 x2 <= 12
  c3: -4 x1 + 3 x2 + 8 x3 <= 10
method: compromise
scenarios:
  z1_alone:  # problem (9); with `--method lp --steps` it shows the tableau of Table IV
    remove: {objectives: [z2, z3, z4]}
