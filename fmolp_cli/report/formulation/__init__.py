"""The model as mathematics in LaTeX, with its sums and indices as the user wrote them."""
