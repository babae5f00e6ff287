"""What a plan is worth, computed outside the solver."""
