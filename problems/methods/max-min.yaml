# `max-min` (Zimmermann): raise the least degree as far as it goes.
# No aspirations are stated, so the payoff table gives each objective its best and worst value.
name: Crops against water
variables: [wheat, maize, beans]  # hectares
objectives:
  income:
    maximize: 900 wheat + 1400 maize + 700 beans
  water:
    minimize: 3 wheat + 7 maize + 2 beans
constraints:
  land: wheat + maize + beans = 120
  rotation: beans <= 40
method: max-min
