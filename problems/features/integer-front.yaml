# Whole-number decisions with two objectives. `fmolp front integer-front.yaml` lists every efficient
# choice, and marks the one that `fmolp solve` picks.
name: Choosing projects
sets:
  projects: [solar, insulation, heat_pump, fleet, lighting, metering]
data:
  cost: {solar: 90, insulation: 60, heat_pump: 75, fleet: 110, lighting: 25, metering: 30}
  saving: {solar: 21, insulation: 9, heat_pump: 7, fleet: 12, lighting: 8, metering: 10}
  abated: {solar: 30, insulation: 42, heat_pump: 60, fleet: 70, lighting: 9, metering: 5}
variables:
  fund: {over: projects, type: binary}
objectives:
  money:
    maximize: sum(saving[p] * fund[p] for p in projects)
  carbon:
    maximize: sum(abated[p] * fund[p] for p in projects)
constraints:
  budget: sum(cost[p] * fund[p] for p in projects) <= 220
