"""Measuring a child for a fleet, where a route's figures depend on its salesman and on its whole order."""

import numpy as np

from mompso.compiled import step
from mompso.problems.network import Network
from mompso.problems.routes import route_figures
from mompso.search.eax.ab_cycles import GiantTour
from mompso.search.eax.child import Child, assign_routes, list_members


@step
def measure_routes(
    network: Network, tour: GiantTour, child: Child, parent: np.ndarray, is_parent: bool
) -> None:
    """Walks the routes that are not the parent's own. `parent` keeps the records of those, by salesman."""
    assign_routes(network, tour, child)
    for index in range(network.salesmen):
        route = child.routes[index]
        salesman, port = route.route - network.stops, route.next
        first, last = tour.order[port >> 1], tour.order[child.across[port] >> 1]
        if first == route.route and last == first + network.salesmen and not is_parent:
            child.routes[index] = parent[salesman]
            continue
        count = list_members(network, tour, child, port)
        for member in range(count):
            child.members[member] = tour.order[child.members[member]]
        figures = route_figures(network, salesman, child.members[1 : count - 1])
        route.length, route.load, route.warp, route.strays = figures
        if is_parent:
            parent[salesman] = route
