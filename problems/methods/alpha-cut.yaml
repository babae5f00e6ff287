# `alpha-cut` (Verdegay; Nasseri's Algorithm 1): stretch each constraint as far as its `alpha` allows,
# optimise, then take back any stretch that bought nothing. To see what stretching is worth:
#
#   fmolp sensitivity alpha-cut.yaml --param alpha
name: Animal feed
variables: [barley, soy]  # kg
objectives:
  cost:
    minimize: 0.2 barley + 0.5 soy
constraints:
  weight: barley + soy = 100
  protein: {expr: 0.1 barley + 0.45 soy >= 20, tolerance: 10%, alpha: 0.75}
  fibre: {expr: 0.05 barley + 0.06 soy <= 6, tolerance: 1, alpha: 0.5}
method: alpha-cut
