# `mplgp` (Nasseri's Algorithm 2): one stage that trades the objective against the constraints' degrees.
# `degree_weight` is the price of one whole degree, in the objective's units. Stretching the press fully
# earns 300 and stretching the bindery 50, so at a price of 100 only the press is stretched.
name: Print shop
variables: [books, leaflets]
objectives:
  profit:
    maximize: 35 books + 15 leaflets
constraints:
  press: {expr: 2 books + leaflets <= 200, tolerance: 20, alpha: 0.3}
  bindery: {expr: books <= 60, tolerance: 10, alpha: 0.3}
method: {name: mplgp, degree_weight: 100}
