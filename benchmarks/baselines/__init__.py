"""The scripts that a user would write instead. They import nothing from fmolp."""
