"""First solutions: a greedy tour, and its split into routes."""
