# `goal-weighted`: minimise the weighted sum of shortfalls. Goals need no tolerance and may be missed by
# any amount. `scale: percent` makes money and hours comparable. With no weights and no scale, this is
# standard goal programming.
name: Consultancy
variables:
  audits: {max: 30}
  courses: {max: 25}
objectives:
  revenue: {maximize: 6000 audits + 2500 courses, aspiration: 150000, weight: 3}
  hours: {minimize: 50 audits + 30 courses, aspiration: 1200, weight: 2}
  new_clients: {maximize: 0.2 audits + 2 courses, aspiration: 30}
method: {name: goal-weighted, scale: percent}
