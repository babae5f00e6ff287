"""One crisp program to one proven optimum: shrinking, scaling, checking and trying again."""
