# `additive` (Tiwari, Dharmar and Rao): maximise the weighted sum of degrees.
# One goal may pay for another, so `alpha` guards the one that must not be given up.
name: Road budget
variables: [repairs, cycle_lanes, crossings]  # thousands
objectives:
  smooth_km: {maximize: 0.05 repairs, aspiration: 30, worst: 10, weight: 3}
  cycle_km: {maximize: 0.02 cycle_lanes, aspiration: 8, worst: 2, weight: 1, alpha: 0.25}
  safe_schools: {maximize: 0.04 crossings, aspiration: 10, worst: 4, weight: 2}
constraints:
  budget: repairs + cycle_lanes + crossings <= 1000
method: additive
