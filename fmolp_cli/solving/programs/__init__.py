"""One crisp program to one proven optimum: presolving, scaling, checking and trying again."""
