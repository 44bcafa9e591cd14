"""Other solvers. `pyvrp_default` finds the least total, and the others the front of `total` and `longest`.

Each of those has `search(distances, salesmen, seconds, seed)`, which takes a matrix of whole numbers with the
depot first, and returns `Finds`. `FIRST_PASS` is the share of the time after which it has worked on the
whole front.
"""
