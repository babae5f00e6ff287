# Z. Sarmast, M. R. Safi and E. Farzaneh, "Post Optimality Analysis in Fuzzy Multi Objective Linear
# Programming", Example 3.2.
#
# Three objectives with trapezoidal coefficients. The plan (0, 3, 0.5) passes all three aspirations.
# The paper prints (0.92, 0.61, 0) with satisfaction 0.48, because its model forbids passing an
# aspiration. That plan is worse in every objective. To reproduce it, and the paper's intervals for
# the coefficients of x1 in z1 and of x2 in z2:
#
#   fmolp sensitivity sarmast-three-goals.yaml --method max-min --set method.overachievement=forbid
name: Sarmast, Example 3.2
notation: spreads  # (core from, core to, left spread, right spread)
variables: [x1, x2, x3]
objectives:
  z1:  # ranks to 6 x1 + 4 x2 + 2 x3
    maximize: (5, 7, 0.5, 0.5) x1 + (2, 6, 0.5, 0.5) x2 + (1, 3, 0.5, 0.5) x3
    aspiration: 8
    tolerance: 10
  z2:  # 3 x1 + 5 x2 - 2 x3
    maximize: (2, 4, 0.5, 0.5) x1 + (3, 7, 0.5, 0.5) x2 - (1, 3, 0.5, 0.5) x3
    aspiration: 10
    tolerance: 8
  z3:  # 2 x1 + 3.5 x2 + 4 x3
    maximize: (1, 3, 0.5, 0.5) x1 + (3, 4, 0.5, 0.5) x2 + (3, 5, 0.5, 0.5) x3
    aspiration: 4
    tolerance: 7
constraints:
  c1: (3, 7, 0.5, 0.5) x1 + (2, 4, 0.5, 0.5) x2 + (4, 8, 0.5, 0.5) x3 <= (10, 14, 0.5, 0.5)
  c2: (0.5, 1.5, 0.5, 0.5) x1 + (0.5, 1.5, 0.5, 0.5) x2 <= (1, 5, 0.5, 0.5)
