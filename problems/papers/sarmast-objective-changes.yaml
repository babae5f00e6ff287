# Z. Sarmast, M. R. Safi and E. Farzaneh, "Post Optimality Analysis in Fuzzy Multi Objective Linear
# Programming", Examples 3.4 and 3.6.
#
# Does the plan (0, 0.04) stay efficient when an objective is removed or added?
#
#   fmolp scenarios sarmast-objective-changes.yaml
name: Sarmast, Examples 3.4 and 3.6
notation: spreads  # (core from, core to, left spread, right spread)
variables: [x1, x2]
objectives:
  z1:  # ranks to -7 x1 + x2
    maximize: -(5, 9, 0.5, 0.5) x1 + (0.5, 1.5, 0.5, 0.5) x2
    aspiration: 5
    tolerance: 10
  z2:  # -9 x1 + 4 x2
    maximize: -(8, 10, 0.5, 0.5) x1 + (3, 5, 0.5, 0.5) x2
    aspiration: 7
    tolerance: 15
  z3:  # 8 x1 - 2 x2
    maximize: (5, 11, 0.5, 0.5) x1 - (1, 3, 0.5, 0.5) x2
    aspiration: 6
    tolerance: 20
constraints:
  c1: (8, 12, 0.5, 0.5) x1 + (20, 30, 0.5, 0.5) x2 <= (0.5, 1.5, 0.5, 0.5)
  c2: (10, 20, 0.5, 0.5) x1 + (10, 20, 0.5, 0.5) x2 <= (13, 17, 0.5, 0.5)
method: two-phase
scenarios:
  without_z3:  # Example 3.4: it does
    remove: {objectives: [z3]}
  with_z4:  # Example 3.6: it does. The paper gives z4 no aspiration or tolerance; these are ours.
    add:
      objectives:
        z4:
          maximize: -(1, 3, 0.5, 0.5) x1 + (0.5, 1.5, 0.5, 0.5) x2
          aspiration: 1
          tolerance: 4
  only_z3:  # Not in the paper: it does not, although the test of its Theorem 3.3 always says yes.
    remove: {objectives: [z1, z2]}
