name: Product mix with a dense matrix
sets:
  resources: {file: resources.csv, column: resource}
  products: {file: products.csv, column: product}
data:
  stock: {file: resources.csv, index: resource, value: stock}
  margin: {file: products.csv, index: product, value: [low, likely, high]}
  use: {file: use.csv, index: [resource, product], value: use}
variables:
  make: {over: products}
objectives:
  profit:
    maximize: sum(margin[p] * make[p] for p in products)
constraints:
  supply:
    for: r in resources
    expr: sum(use[r, p] * make[p] for p in products) <= stock[r]
method: lp
