# A ward's weekly roster: cover every shift, keep wages down, grant days off and share the nights fairly.
# The tables are in roster.xlsx. Its figures are invented: replace them with your own.
name: Ward roster
description: Who works which shift, in a week that repeats.

sets:
  nurses: {file: roster.xlsx, sheet: Staff, column: nurse}
  shifts: {file: roster.xlsx, sheet: Shifts, column: shift}
  days: {members: [Mon, Tue, Wed, Thu, Fri, Sat, Sun], cyclic: true}  # Monday follows Sunday
  weekdays: [Mon, Tue, Wed, Thu, Fri]

data:
  wage: {file: roster.xlsx, sheet: Staff, index: nurse, value: wage, label: Hourly wage, unit: EUR}
  contract: {file: roster.xlsx, sheet: Staff, index: nurse, value: contract_hours, label: Contract, unit: hours}
  senior: {file: roster.xlsx, sheet: Staff, index: nurse, value: senior}
  length: {file: roster.xlsx, sheet: Shifts, index: shift, value: hours, label: Shift length, unit: hours}
  pay_factor: {file: roster.xlsx, sheet: Shifts, index: shift, value: pay_factor, label: Pay factor}
  needed: {file: roster.xlsx, sheet: Cover, index: shift, columns: days, label: Nurses needed}
  requests: {file: roster.xlsx, sheet: Requests, index: [nurse, day_off]}

variables:
  work: {over: [nurses, days, shifts], type: binary, label: Shifts worked}

expressions:
  hours:
    for: n in nurses
    value: sum(length[s] * work[n, d, s] for d in days for s in shifts)
    label: Time worked
    unit: hours
  nights:
    for: n in nurses
    value: sum(work[n, d, Night] for d in days)
    label: Nights worked

objectives:
  wages:
    minimize: >
      sum(wage[n] * pay_factor[s] * length[s] * work[n, d, s] for n in nurses for d in days for s in shifts)
    aspiration: 4400
    tolerance: 1000
    label: Wages
    unit: EUR
  refused:
    minimize: sum(work[n, d, s] for (n, d) in requests for s in shifts)
    aspiration: 0
    tolerance: 5
    label: Days off refused
  unfairness:
    minimize: max(nights[n] for n in nurses) - min(nights[n] for n in nurses)
    aspiration: 1
    tolerance: 4
    label: Gap in nights worked

constraints:
  cover:
    for: s in shifts, d in days
    expr: sum(work[n, d, s] for n in nurses) >= needed[s, d]
    label: Cover
    unit: nurses
  in_charge:
    for: d in weekdays
    expr: sum(work[n, d, Day] for n in nurses if senior[n]) >= 1
    label: Senior on the day shift
  one_shift:
    for: n in nurses, d in days
    expr: sum(work[n, d, s] for s in shifts) <= 1
    label: One shift a day
  rest:
    for: n in nurses, d in days
    expr: work[n, d, Night] + work[n, d + 1, Day] <= 1
    label: Rest after a night
  working_time:
    for: n in nurses
    expr: hours[n] <= contract[n]
    tolerance: 16  # overtime
    label: Working time
    unit: hours

scenarios:
  busy_saturday:
    description: A second nurse on Saturday's day shift
    set: {"needed[Day,Sat]": 2}
