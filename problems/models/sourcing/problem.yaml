# Sourcing: which suppliers get a contract, and what does each deliver? The cheap ones make more defects.
# The tables are in sourcing.xlsx. Its figures are invented: replace them with your own.
name: Sourcing of parts
description: Contracts and orders for a year, at low cost and with few defective parts.

sets:
  parts: {file: sourcing.xlsx, sheet: Parts, column: part}
  suppliers: {file: sourcing.xlsx, sheet: Suppliers, column: supplier}
  tiers: {file: sourcing.xlsx, sheet: Freight, column: tier}
  overseas: {for: "s in suppliers if region[s] == 'Overseas'"}

data:
  demand: {file: sourcing.xlsx, sheet: Parts, index: part, value: demand, label: Demand, unit: pieces}
  region: {file: sourcing.xlsx, sheet: Suppliers, index: supplier, value: region}
  capacity: {file: sourcing.xlsx, sheet: Suppliers, index: supplier, value: capacity, label: Capacity, unit: pieces}
  fee: {file: sourcing.xlsx, sheet: Suppliers, index: supplier, value: contract_fee, label: Contract fee, unit: EUR}
  defect_rate: {file: sourcing.xlsx, sheet: Suppliers, index: supplier, value: defect_rate, label: Defect rate}
  price:  # three columns make a fuzzy number
    {file: sourcing.xlsx, sheet: Offers, index: [part, supplier], value: [price_low, price_likely, price_high],
     label: Price, unit: EUR}
  least_order:
    {file: sourcing.xlsx, sheet: Offers, index: [part, supplier], value: least_order, label: Least order, unit: pieces}
  tier_start: {file: sourcing.xlsx, sheet: Freight, index: tier, value: from_pieces, label: Start of tier, unit: pieces}
  freight_rate: {file: sourcing.xlsx, sheet: Freight, index: tier, value: rate, label: Freight rate, unit: EUR}

variables:
  contract: {over: suppliers, type: binary, label: Contract}
  order:  # nothing, or at least the offer's least order
    for: (p, s) in price
    type: semicontinuous
    min: least_order[p, s]
    max: 2 * demand[p]  # this type needs a bound; the suppliers' limits are below
    label: Order
    unit: pieces

expressions:
  volume:
    for: s in suppliers
    value: sum(order[p, s] for (p, s) in price)
    label: Volume
    unit: pieces
  purchases:
    value: sum(price[p, s] * order[p, s] for (p, s) in price)
    label: Purchases
    unit: EUR
  freight:  # each further tier of a supplier's volume travels more cheaply
    value: >
      sum(tiered(volume[s], [tier_start[k] for k in tiers], [freight_rate[k] for k in tiers]) for s in suppliers)
    label: Freight
    unit: EUR
  fees:
    value: sum(fee[s] * contract[s] for s in suppliers)
    label: Contract fees
    unit: EUR

objectives:
  cost:
    minimize: purchases + freight + fees
    aspiration: 145000
    tolerance: 25000
    label: Total cost
    unit: EUR
  defects:
    minimize: sum(defect_rate[s] * volume[s] for s in suppliers)
    aspiration: 200
    tolerance: 200
    label: Defective parts
    unit: pieces

constraints:
  cover:
    for: p in parts
    expr: sum(order[p, s] for (p, s) in price) >= demand[p]
    label: Demand covered
    unit: pieces
  supply:
    for: s in suppliers
    expr: volume[s] <= capacity[s] * contract[s]
    label: Supply
    unit: pieces
  from_overseas:
    expr: sum(volume[s] for s in overseas) <= 40% * sum(demand[p] for p in parts)
    tolerance: 1250
    label: From overseas
    unit: pieces

scenarios:
  growth:
    description: Demand grows by 5%
    set: {demand.scale: 1.05}
  coastal_fails:
    description: Coastal cannot deliver
    set: {"capacity[Coastal]": 0}
