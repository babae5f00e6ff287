# `lexicographic`: objectives in order of `priority`, with no aspirations. `give_up` is how much of its
# optimum an objective leaves to the later ones: here 5% more cost saves 80 of 600 tonne-days.
name: Cost first, then speed
variables: [rail, road, air]  # tonnes
objectives:
  cost: {minimize: 40 rail + 50 road + 200 air, priority: 1, give_up: 5%}
  days: {minimize: 6 rail + 2 road + air, priority: 2}  # tonne-days
constraints:
  load: rail + road + air = 100
method: lexicographic
