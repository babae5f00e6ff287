# S. H. Nasseri and G. A. Ramzannia-Keshteli, "A goal programming approach for fuzzy flexible linear
# programming problems", Section 6.
#
# A factory makes four products from three materials, and can get more of each resource at a pinch.
# The figures are those of model (29), which gives the printed plan and profit, 6250.746. The paper's
# Table 5 and model (32) differ from it. The plan stretches materials 1 and 3 only, so its degrees are
# (0.4, 1, 0.4, 1), not the printed (0.4, 0.4, 0.4, 0.7).
name: Nasseri, case study
variables:
  x1: {min: 10, max: 100}
  x2: {min: 17, max: 100}
  x3: {min: 12, max: 100}
  x4: {min: 5, max: 100}
objectives:
  profit:
    maximize: 25 x1 + 27 x2 + 30 x3 + 28 x4
constraints:
  material1: {expr: 4.3 x1 + 8 x2 + 5.7 x3 + 12 x4 <= 1200, tolerance: 350, alpha: 0.4}
  material2: {expr: 10 x1 + 3.5 x2 + 7 x3 + 5 x4 <= 2300, tolerance: 200, alpha: 0.4}
  material3: {expr: 13 x1 + 15.2 x2 + 4 x3 + 9.1 x4 <= 1700, tolerance: 400, alpha: 0.4}
  workers: {expr: 11 x1 + 7 x2 + 14 x3 + 10 x4 <= 4000, tolerance: 800, alpha: 0.4}
method: mplgp
