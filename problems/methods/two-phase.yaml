# `two-phase` (Guu and Wu): raise the least degree, then the sum of all degrees.
# Surgery cannot pass 0.5, whatever the others get. `max-min` may leave them at 0.5 too; the second
# phase hands out the nurses who are left.
name: Nurses for three wards
variables:
  theatre: {max: 15}
  ward:
  clinic:
objectives:
  operations: {maximize: 4 theatre, aspiration: 80, worst: 40}
  beds: {maximize: 6 ward, aspiration: 180, worst: 120}
  visits: {maximize: 30 clinic, aspiration: 480, worst: 240}
constraints:
  nurses: theatre + ward + clinic <= 57
method: two-phase
