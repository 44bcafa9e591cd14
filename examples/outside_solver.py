"""PyVRP as an entrant beside `memetic`. Run `python examples/outside_solver.py [FOLDER]`.

It needs `pip install pyvrp`. The sweep is a plain one, to show the interface; docs/benchmarks.md compares
with a tuned one.
"""

import sys
import warnings
from pathlib import Path
from time import perf_counter

import numpy as np

import mompso

try:
    import pyvrp
    from pyvrp.exceptions import PenaltyBoundWarning
    from pyvrp.stop import MaxRuntime
except ModuleNotFoundError:
    sys.exit("This example needs PyVRP: pip install pyvrp")


def pyvrp_sweep(problem, seed, time, steps=10):
    """The least total without a limit on a route's length, then under ever tighter ones.

    It returns plans, each a list of routes of names. The study measures them and keeps the front.
    """
    deadline, instance = perf_counter() + time, problem.instance
    places = np.arange(len(instance))  # place 0 is the depot
    distances = instance.distances(places[:, None], places).round().astype(int)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in places],
        clients=[pyvrp.Client(place) for place in places[1:]],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(problem.salesmen)],
        distance_matrices=[distances],
        duration_matrices=[np.zeros_like(distances)],
    )

    def solved(limit, runs_left):
        limited = data.replace(vehicle_types=[pyvrp.VehicleType(problem.salesmen, max_distance=int(limit))])
        seconds = max(0, deadline - perf_counter()) / runs_left
        with warnings.catch_warnings(action="ignore", category=PenaltyBoundWarning):  # a limit out of reach
            return pyvrp.solve(limited, MaxRuntime(seconds), seed, collect_stats=False).best

    found = [solved(distances.sum(), steps)]
    tour = found[0].distance()
    tightest = max(2 * distances[0].max(), 1.1 * tour / problem.salesmen)
    for done, limit in enumerate(np.geomspace(tour, tightest, steps)[1:], 1):
        found.append(solved(limit, steps - done))
    return [
        [[instance.names[visit.idx + 1] for visit in route if visit.is_client()] for route in plan.routes()]
        for plan in found
    ]


study = mompso.Study(
    title="memetic against PyVRP",
    instances=[Path(__file__).parent / "coast50.tsp"],
    salesmen=3,
    min_stops=0,  # PyVRP may leave a vehicle at home
    algorithms={"memetic": "memetic", "PyVRP": pyvrp_sweep},
    seeds=4,
    time=2,
)
results = study.run(sys.argv[1] if len(sys.argv) > 1 else "outside-solver-results")
print(results.summary)
print(f"\nThe tests and figures are in {results.folder / 'report.html'}.")
