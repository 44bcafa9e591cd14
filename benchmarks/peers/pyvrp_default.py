"""PyVRP on its own ground: the least total under capacities and windows, with its reader and defaults."""

import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.cases import Case
from benchmarks.checker import Routes

# It takes whole numbers: "dimacs" counts in tenths, and "exact" in thousandths.
_ROUNDINGS = {"tsplib": "round", "dimacs": "dimacs", "euclidean": "exact"}


def least_total(case: Case, seed: int) -> Routes:
    """Its best solution with the case's salesmen and seconds. As for mompso, reading is not counted."""
    data = pyvrp.read(case.path, round_func=_ROUNDINGS[case.metric])
    data = data.replace(vehicle_types=[data.vehicle_type(0).replace(num_available=case.salesmen)])
    stop = MaxRuntime(case.seconds)
    stop(0)  # starts its clock, which would else leave out the first solution
    best = pyvrp.solve(data, stop, seed, collect_stats=False).best
    routes = [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]
    return routes + [[]] * (case.salesmen - len(routes))
