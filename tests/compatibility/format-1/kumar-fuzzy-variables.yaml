# A. Kumar and N. Bhatia, "A New Method for Solving Fuzzy Sensitivity Analysis Problems",
# Int. J. Appl. Sci. Eng. 9(2), 2011, Example 4.1.
#
# The variables are trapezoids too, and rows compare ranks. The optimum, -33.25, has
# x3 = (0, 0, 0, 14): right for this model, but all spread. ../features/fully-fuzzy.yaml shows how
# `max_spread` prevents that. The scenarios are the paper's cases (a) to (g):
#
#   fmolp scenarios kumar-fuzzy-variables.yaml
name: Kumar and Bhatia, Example 4.1
variables:
  x1: {type: fuzzy}
  x2: {type: fuzzy}
  x3: {type: fuzzy}
objectives:
  z:
    minimize: -(1, 2, 4, 7) x1 - (1, 3, 5, 6) x2 - (2, 4, 7, 9) x3
constraints:
  c1: x1 + x2 + 2 x3 <= (3, 5, 8, 13)
  c2: x1 - x2 <= (4, 6, 10, 16)
  c3: x1 + x2 + x3 <= (-6, 1, 6, 14)
scenarios:
  a_costs:  # -33.75, from several plans
    set:
      z.coef[x1]: -(1, 3, 5, 7)
      z.coef[x2]: -(1, 4, 7, 9)
      z.coef[x3]: -(2, 4, 6, 9)
  b_requirements:  # -53.75, with the original costs; the paper's model (E5) shows those of (a)
    set:
      c1.rhs: (8, 10, 12, 15)
      c2.rhs: (1, 3, 5, 6)
      c3.rhs: (2, 4, 8, 11)
  c_new_variable:  # -33.25: x4 is not worth using
    add:
      variables:
        x4: {type: fuzzy}
    set:
      z.coef[x4]: (0, 3, 8, 10)
      c2.coef[x4]: 5
      c3.coef[x4]: 7
  d_new_constraint:  # -22.5: it rules out the base plan
    add:
      constraints:
        c4: 2 x1 + x2 + x3 <= (1, 2, 3, 4)
  e_without_x2:  # -33.25: x2 was 0
    remove: {variables: [x2]}
  f_without_c3:  # -50.75
    remove: {constraints: [c3]}
  g_costs_and_requirements:  # -49.5, from several plans
    set:
      z.coef[x1]: -(1, 3, 5, 7)
      z.coef[x2]: -(1, 4, 7, 9)
      z.coef[x3]: -(2, 4, 6, 9)
      c1.rhs: (3, 5, 10, 12)
      c2.rhs: (0, 3, 6, 9)
      c3.rhs: (1, 4, 7, 10)
