# `reference-point`: name the degree you would like for each goal, and get the efficient plan nearest to
# that. Both goals fall 0.2 short here. Change a wish, and look again:
#
#   fmolp solve reference-point.yaml --set timber.reference=0.7
name: A forest's uses
variables: [felled, kept]  # hectares
objectives:
  timber: {maximize: 300 felled, aspiration: 30000, tolerance: 30000, reference: 0.5}
  habitat: {maximize: kept, aspiration: 100, tolerance: 100, reference: 0.9}
constraints:
  land: felled + kept <= 100
method: reference-point
