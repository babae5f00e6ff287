# The possibilistic model of Lai and Hwang (1992), on numbers of our own.
#
# One triangular profit becomes three crisp goals: push its peak up, keep the risk of less small, and make
# the chance of more large. The payoff table gives their ranges, and max-min balances them.
name: Lai and Hwang's three objectives
method: max-min
variables: [bonds, shares, property]
expressions:
  profit: tri(3%, 4%, 4.5%) bonds + tri(-6%, 8%, 18%) shares + tri(1%, 6%, 9%) property
objectives:
  likely: {maximize: "upper(profit, 1)", label: Most likely profit}
  risk: {minimize: "lower(profit, 1) - lower(profit)", label: Risk of less}
  chance: {maximize: "upper(profit) - upper(profit, 1)", label: Chance of more}
constraints:
  capital: bonds + shares + property = 1000
