"""Edge assembly crossover (EAX)."""
