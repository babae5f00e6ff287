# `weighted-max-min` (Lin): keep the degrees in the proportion of the weights, as far as possible.
# Here cost ends with twice the degree of delay.
name: Freight by sea or air
variables: [sea, air]  # tonnes
objectives:
  cost: {minimize: 100 sea + 700 air, weight: 2}
  delay: {minimize: 30 sea + 3 air, weight: 1}
constraints:
  load: sea + air = 60
method: weighted-max-min
