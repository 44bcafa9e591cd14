"""A table as the costs between places."""
