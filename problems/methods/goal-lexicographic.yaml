# `goal-lexicographic`: meet the goals in order of `priority`. No gain at a later priority makes up for
# a loss at an earlier one.
name: Relief flight
variables: [medicine, water, tents]  # pallets
objectives:
  treated: {maximize: 400 medicine, aspiration: 2000, priority: 1}
  supplied: {maximize: 150 water, aspiration: 1800, priority: 2}
  sheltered: {maximize: 60 tents, aspiration: 900, priority: 3}
constraints:
  payload: 0.4 medicine + water + 0.5 tents <= 18  # tonnes
  floor: medicine + water + tents <= 26
method: goal-lexicographic
