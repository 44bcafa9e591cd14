"""The Python that steers the kernels: passes, islands, budgets and threads."""
