# Start from a model that already exists as an LP or MPS file. Make some of its rows flexible and add a
# second objective, without editing the file.
name: Refinery, from an LP file
model:
  file: refinery.lp
  objective: margin
  flexible:
    "CAP_*": {tolerance: 5%, alpha: 0.3}
    SALES_DIESEL: {tolerance: 30}
objectives:
  sulphur:
    minimize: "0.4 `crude.light` + 2.8 `crude.heavy`"  # backticks quote a name with a dot
