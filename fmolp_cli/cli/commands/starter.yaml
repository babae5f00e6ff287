# A workshop plans its week. Change the names and numbers to your own, then run `fmolp solve`.
name: Furniture workshop

variables:                   # at least 0, unless `min` says otherwise; `type: integer` for whole units
  chairs: {max: 120}
  tables: {min: 10}
  desks:

objectives:
  profit:
    # tri(low, likely, high) is a fuzzy number. One may stand wherever a number may.
    maximize: tri(40, 45, 50) chairs + tri(100, 120, 130) tables + tri(140, 170, 180) desks
    aspiration: 10000        # fully satisfying (degree 1) from here up
    tolerance: 3000          # not at all (degree 0) at 7000
  waste:                     # kg of offcuts
    minimize: 2 chairs + 4 tables + 9 desks
    aspiration: 350          # leave out both, and fmolp derives them from what is possible
    tolerance: 200

constraints:
  sets: chairs >= 2 tables   # hard: it must hold exactly
  wood:                      # flexible, because it has a tolerance
    expr: 4 chairs + 12 tables + 14 desks <= 800
    tolerance: 10%           # degree 1 up to 800, falling to 0 at 880
  machines:
    expr: chairs + 2 tables + 4 desks <= 190
    tolerance: 30
    alpha: 0.3               # the least degree that is acceptable
  labour:                    # the third flexible constraint: try `fmolp sensitivity --param alpha3`
    expr: tri(2.5, 3, 3.5) chairs + 6 tables + 7 desks <= 400
    tolerance: 160           # hours of overtime

scenarios:                   # `fmolp scenarios` shows each beside the plan above
  extra_worker:
    set: {labour.rhs: 440}
