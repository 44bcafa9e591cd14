"""What all methods share: linked routes, their costs, neighbour lists and the archive."""
