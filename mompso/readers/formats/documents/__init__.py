"""A JSON object or a dictionary, whose keys hold places, costs, depots and a fleet."""
