# Each goal can have its own membership shape. `fmolp solve shapes.yaml --plot shapes.svg` draws them.
name: Four membership shapes
variables: [economy, premium]
objectives:
  profit:
    maximize: 30 economy + 70 premium
    aspiration: 6000
    tolerance: 2000
    membership: {shape: hyperbolic, steepness: 6}  # an S: flat near both ends
  energy:
    minimize: 2 economy + 6 premium
    aspiration: 350
    tolerance: 150
    membership: {shape: exponential, steepness: -2}  # below 0, a small miss costs little
  units:
    maximize: economy + premium
    membership:  # [value, degree]: the points give the aspiration and tolerance too
      shape: piecewise
      points: [[100, 0], [120, 0.7], [150, 1]]
constraints:
  labour: {expr: 3 economy + 4 premium <= 400, tolerance: 60}  # linear
