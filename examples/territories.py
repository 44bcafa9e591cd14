"""What do territories that overlap less cost? Run `python examples/territories.py [PICTURE]`."""

import sys
from itertools import combinations
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import mompso
from mompso.views import plot_front, plot_routes

instance = mompso.read(Path(__file__).parent / "town80.tsp")
area = np.ptp(instance.coordinates, axis=0).prod()


def territory(points):
    """Two corners of the rectangle round a salesman's stops."""
    return points.min(axis=0), points.max(axis=0)


def overlap(plan):
    """The area that territories share, pair by pair, as a percentage of the map."""
    territories = [territory(plan.instance.coordinates[route]) for route in plan.routes]
    shared = sum(
        (np.minimum(high, other_high) - np.maximum(low, other_low)).clip(0).prod()
        for (low, high), (other_low, other_high) in combinations(territories, 2)
    )
    return 100 * shared / area


# Without even shares one salesman would take nearly all stops, and there would be nothing to overlap.
problem = mompso.MTSP(instance, 5, objectives=("total", overlap), min_stops="even", max_stops="even")
front = mompso.solve(problem, generations=100, seed=1)
for solution in front:
    print(f"total {solution.total:.0f}, overlap {solution.values['overlap']:.1f}%")

figure = Figure(figsize=(14, 4.5), layout="constrained")
left, *maps = figure.subplots(1, 3)
plot_front(front, ax=left)
for ax, solution, title in zip(maps, (front[0], front[-1]), ("The cheapest", "The least overlap")):
    plot_routes(front, solution, ax=ax).set_title(title)
    for route in solution.routes:
        low, high = territory(instance.coordinates[[instance.index(name) for name in route]])
        ax.add_patch(Rectangle(low, *(high - low), color="grey", alpha=0.2, linewidth=0))
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "territories.png")
