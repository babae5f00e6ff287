# A `target` is approached from either side. Each side can have its own tolerance and weight.
name: Shift planning
variables: [standard, custom]  # orders accepted
objectives:
  hours:
    target: 4 standard + 10 custom
    aspiration: 400
    tolerance: {below: 80, above: 40}
    weight: {below: 1, above: 3}  # overtime hurts more than idle time
  custom_orders:
    target: custom
    aspiration: 25
    tolerance: 10
    weight: 12
constraints:
  contract: standard >= 50
method: goal-weighted
