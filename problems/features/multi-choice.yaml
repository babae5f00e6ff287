# `one_of`: any of several aspirations will do (multi-choice goal programming).
# Under a degree method, as here, it is the fuzzy multi-choice model. The variables need bounds.
# With `tolerance: {one_of: [2, 4, 6]}` each choice has its own, as in Nasseri's (20).
name: Filling whole containers
variables:
  tiles: {max: 40}  # pallets
  bricks: {max: 40}
objectives:
  load:
    target: 1.2 tiles + 0.9 bricks
    aspiration: {one_of: [24, 48, 72]}  # tonnes in one, two or three containers
    tolerance: 4
  tile_order: {target: tiles, aspiration: 25, tolerance: 5}
  brick_order: {target: bricks, aspiration: 16, tolerance: 4}
method: pareto
