"""How many salesmen are needed: a run for each size of the fleet."""
