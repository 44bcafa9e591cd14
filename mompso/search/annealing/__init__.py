"""Simulated annealing, with ruin-and-recreate and arc exchanges as its moves."""
