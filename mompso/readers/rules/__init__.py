"""From the text of an input's rules to their values: demands, time windows and the fleet."""
