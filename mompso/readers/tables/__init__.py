"""What a table means: a list of stops, a matrix or a table of pairs."""
