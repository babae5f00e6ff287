"""The LP format of CPLEX, as the common solvers and modelling tools write it."""
