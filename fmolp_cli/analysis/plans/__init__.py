"""Plans that come from outside: reading them, and evaluating them."""
