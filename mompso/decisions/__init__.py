"""From a result to a decision: picking a solution, and weights."""
