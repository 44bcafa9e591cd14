"""Plans that a user brings to a run: today's, earlier results, and other solvers'."""
