# `when`: a goal that counts only if a binary variable is 1 (mixed-binary goal programming).
# The night shift adds capacity, but once it runs it should have enough to do.
name: Opening a night shift
variables:
  day: {max: 800}  # units made
  night: {max: 500}
  night_shift: {type: binary}
objectives:
  output: {maximize: day + night, aspiration: 1100, tolerance: 400}
  cost: {minimize: 10 day + 13 night + 1500 night_shift, aspiration: 12000, tolerance: 3000}
  night_load: {maximize: night, aspiration: 400, tolerance: 300, when: night_shift}
constraints:
  staffed: night <= 500 night_shift
method: pareto
