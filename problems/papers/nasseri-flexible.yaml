# S. H. Nasseri and G. A. Ramzannia-Keshteli, "A goal programming approach for fuzzy flexible linear
# programming problems", Example 1 and Section 5.
#
# One fuzzy objective, and three constraints that may each stretch to a least degree, alpha.
# Algorithm 1 is `alpha-cut` and Algorithm 2 is `mplgp`. Both reach 114.642857 with degrees
# (0.5, 1, 0.5); many plans do, so yours may differ from the printed one.
#
#   fmolp solve nasseri-flexible.yaml --method alpha-cut
#   fmolp sensitivity nasseri-flexible.yaml --set alpha=1 --param alpha3=0.1:1:0.1   # Table 1
#   fmolp sensitivity nasseri-flexible.yaml --param alpha3=0.1:1:0.1 --param alpha1=0.5:1:0.1   # Table 4
name: Nasseri, Example 1
notation: spreads  # (core from, core to, left spread, right spread)
variables: [x1, x2, x3, x4]
objectives:
  z:  # ranks to 4 x1 + 5 x2 + 9 x3 + 11 x4
    maximize: (2, 5, 1, 3) x1 + (3, 7, 1, 1) x2 + (7, 10, 1, 3) x3 + (10, 12, 2, 2) x4
constraints:
  c1: {expr: x1 + x2 + x3 + x4 <= 15, tolerance: 5, alpha: 0.5}
  c2: {expr: 7 x1 + 5 x2 + 3 x3 + 2 x4 <= 80, tolerance: 40, alpha: 0.5}
  c3: {expr: 3 x1 + 4.4 x2 + 10 x3 + 15 x4 <= 100, tolerance: 30, alpha: 0.5}
method: {name: mplgp, target: 99}
scenarios:
  example_5_1:  # z is 114.928571; the paper prints Example 1's value again
    set: {alpha: 0.4, method.min_total_degree: 2.1}
  example_5_2:  # the bounds in the paper's text; its model (28) repeats those of 5.1
    set: {c1.alpha: 0.4, c2.alpha: 0.5, c3.alpha: 0.3, method.min_total_degree: 2.2}
