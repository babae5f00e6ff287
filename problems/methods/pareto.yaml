# `pareto`, the default for several objectives: `two-phase`, then improve the objectives themselves.
# Both aspirations can be met here, so degrees no longer tell plans apart. The last stage picks a plan
# that no other beats.
name: Advertising
variables:
  radio: {max: 30}  # spots
  online: {max: 50}
objectives:
  reach: {maximize: 9 radio + 5 online, aspiration: 300, tolerance: 100}
  leads: {maximize: 2 radio + 4 online, aspiration: 150, tolerance: 50}
constraints:
  budget: 400 radio + 200 online <= 18000
method: pareto
