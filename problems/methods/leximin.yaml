# `leximin` (Dubois and Fortemps): raise the least degree, then the second least, and so on.
# The hill farms' canal holds them at 0.4. The other two then share the rest at equal degrees, where
# `two-phase` would favour the one that is cheaper to satisfy.
name: Sharing a reservoir
variables:
  to_hills: {max: 28}
  to_valley:
  to_town:
objectives:
  hills: {maximize: to_hills, aspiration: 40, worst: 20}
  valley: {maximize: to_valley, aspiration: 90, worst: 30}
  town: {maximize: to_town, aspiration: 60, worst: 40}
constraints:
  reservoir: to_hills + to_valley + to_town <= 154
method: leximin
