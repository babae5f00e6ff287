# How many chairs and tables should a workshop make this month?
name: Product mix
variables: [chairs, tables]
objectives:
  profit:
    maximize: (38, 46, 50) chairs + 86 tables  # a chair earns 38 to 50, most likely 46
    aspiration: 8500                           # fully satisfied from here on,
    tolerance: 2000                            # and not at all below 6500
  waste:
    minimize: 2 chairs + 5 tables
    aspiration: 360
    tolerance: 100
constraints:
  wood: 4 chairs + 9 tables <= 900             # hard
  labour:
    expr: 3 chairs + 4 tables <= 480
    tolerance: 40                              # flexible: up to 40 hours of overtime
