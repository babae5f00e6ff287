"""Steps that turn what is not linear into helper columns and rows.

Each can fill its columns in from a plan.
"""
