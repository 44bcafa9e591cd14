"""TSPLIB and its relatives."""
