"""A table as a list of stops."""
