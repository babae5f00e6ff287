"""The problem file as written: YAML with positions, checked against the schema."""
