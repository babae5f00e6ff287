"""What comes after a solve, in a folder for each kind of question."""
