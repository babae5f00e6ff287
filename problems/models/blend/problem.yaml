# A blend: the recipe for a batch of poultry feed that meets its specification, cheaply and with little CO₂.
# The tables are in blend.xlsx. Its figures are invented: replace them with your own.
name: Feed blend
description: The recipe for one batch, within the limits on each nutrient.

sets:
  ingredients: {file: blend.xlsx, sheet: Ingredients, column: ingredient}
  nutrients: {file: blend.xlsx, sheet: Specification, column: nutrient}

data:
  batch: 1000  # kg
  price:  # three columns make a fuzzy number
    {file: blend.xlsx, sheet: Ingredients, index: ingredient, value: [price_low, price_likely, price_high],
     label: Price, unit: EUR/kg}
  co2: {file: blend.xlsx, sheet: Ingredients, index: ingredient, value: co2, label: CO₂ per kg, unit: kg}
  in_store: {file: blend.xlsx, sheet: Ingredients, index: ingredient, value: in_store, label: In store, unit: kg}
  content: {file: blend.xlsx, sheet: Contents, index: ingredient, columns: nutrients, label: Content, unit: g/kg}
  # An empty cell is no limit.
  least: {file: blend.xlsx, sheet: Specification, index: nutrient, value: least, default: 0, label: Least content}
  most: {file: blend.xlsx, sheet: Specification, index: nutrient, value: most, default: inf, label: Most content}

variables:
  use: {for: i in ingredients, max: "in_store[i]", label: Recipe, unit: kg}

expressions:
  level:
    for: n in nutrients
    value: sum(content[i, n] * use[i] for i in ingredients) / batch
    label: Content of the blend
    unit: g/kg

objectives:
  cost:
    minimize: sum(price[i] * use[i] for i in ingredients)
    aspiration: 275
    tolerance: 50
    label: Cost
    unit: EUR
  footprint:
    minimize: sum(co2[i] * use[i] for i in ingredients)
    aspiration: 550
    tolerance: 250
    label: Footprint
    unit: kg CO₂

constraints:
  weight:
    expr: sum(use) = batch
    label: Batch weight
    unit: kg
  specification:
    for: n in nutrients
    expr: least[n] <= level[n] <= most[n]
    label: Specification
    unit: g/kg
  minerals:
    expr: 1.2 <= level[Calcium] / level[Phosphorus] <= 1.6
    label: Calcium to phosphorus
  taste:  # birds eat less of a feed with many peas
    expr: use[Peas] <= 12% * batch
    tolerance: 100
    label: Peas
    unit: kg

scenarios:
  dear_soy:
    description: Soybean meal costs half as much again
    set: {"price[Soybean meal]": "tri(0.57, 0.63, 0.78)"}
  more_rapeseed:
    description: A further delivery of rapeseed meal
    set: {"in_store[Rapeseed meal]": 200}
