# A project portfolio: which projects to fund over three years, for much gain at little risk.
# The tables are in portfolio.xlsx. Its figures are invented: replace them with your own.
name: Project portfolio
description: The projects to fund, within each year's budget and the engineers at hand.

words:  # what the words in the column `risk` stand for
  very low: tri(0, 0.1, 0.2)
  low: tri(0.1, 0.25, 0.4)
  medium: tri(0.3, 0.5, 0.7)
  high: tri(0.6, 0.75, 0.9)
  very high: tri(0.8, 0.9, 1)

sets:
  projects: {file: portfolio.xlsx, sheet: Projects, column: project}
  years: {file: portfolio.xlsx, sheet: Budget, column: year}

data:
  gain:  # three columns make a fuzzy number
    {file: portfolio.xlsx, sheet: Projects, index: project, value: [gain_low, gain_likely, gain_high],
     label: Net present value, unit: kEUR}
  risk: {file: portfolio.xlsx, sheet: Projects, index: project, value: risk, label: Risk}
  mandatory: {file: portfolio.xlsx, sheet: Projects, index: project, value: mandatory}
  engineers: {file: portfolio.xlsx, sheet: Projects, index: project, value: engineers, label: Engineers needed}
  spending: {file: portfolio.xlsx, sheet: Spending, index: project, columns: years, label: Spending, unit: kEUR}
  budget: {file: portfolio.xlsx, sheet: Budget, index: year, value: budget, label: Budget, unit: kEUR}
  requires: {file: portfolio.xlsx, sheet: Dependencies, index: [project, requires]}
  outlay: {for: p in projects, value: "sum(spending[p, t] for t in years)"}
  team: 11

variables:
  fund: {over: projects, type: binary, label: Funded}

expressions:
  invested:
    value: sum(outlay[p] * fund[p] for p in projects)
    label: Invested
    unit: kEUR

objectives:
  value:
    maximize: sum(gain[p] * fund[p] for p in projects)
    aspiration: 1500
    tolerance: 600
    label: Value
    unit: kEUR
  exposure:
    minimize: sum(risk[p] * outlay[p] * fund[p] for p in projects)
    aspiration: 250
    tolerance: 300
    label: Money at risk
    unit: kEUR

constraints:
  funds:
    for: t in years
    expr: sum(spending[p, t] * fund[p] for p in projects) <= budget[t]
    tolerance: 30
    label: Yearly spending
    unit: kEUR
  staffing:
    expr: sum(engineers[p] * fund[p] for p in projects) <= team
    tolerance: 3  # hired from outside
    label: Engineers
  obligation:
    for: p in projects if mandatory[p]
    expr: fund[p] = 1
    label: Mandatory
  dependency:
    for: (p, q) in requires
    expr: fund[p] <= fund[q]
    label: Needs another project

scenarios:
  budget_cut:
    description: 25% less money in every year
    set: {budget.scale: 0.75}
