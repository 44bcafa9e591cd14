"""Instances of any size. The size is the seed."""

import math
from pathlib import Path

import numpy as np

from benchmarks.cases import Case
from benchmarks.checker import Routes

_SIDE, _SERVICE, _WINDOW, _MOST_DEMAND = 200, 10, 60, 30
_SPARE_CAPACITY = 0.1


def random_case(folder: Path, stops: int) -> Case:
    points = np.random.default_rng(stops).integers(1_000_000, size=(stops + 1, 2))
    return Case(_written(folder / f"random{stops}.tsp", {"TYPE": "TSP"}, NODE_COORD=points), 5, math.inf)


def delivery_case(folder: Path, stops: int, salesmen: int) -> tuple[Case, Routes]:
    """A case with loads and windows, and the solution around which they are laid, to prove that one exists.

    Each of its routes goes out and back within a sector. The fleet has about a tenth more capacity than is
    needed, and each window is an hour, in a day of about ten at 20 stops a route.
    """
    chance = np.random.default_rng(stops)
    points = np.vstack([(0, 0), chance.integers(-_SIDE // 2, _SIDE // 2, (stops, 2))])
    demand = np.append(0, chance.integers(1, _MOST_DEMAND + 1, stops))
    swept = 1 + np.arctan2(*points[1:].T).argsort(kind="stable")
    loads = demand[swept].cumsum()
    sectors = np.split(swept, np.searchsorted(loads, loads[-1] * np.arange(1, salesmen) / salesmen))
    routes = [_out_and_back(sector, points) for sector in sectors]
    capacity = max(
        math.ceil((1 + _SPARE_CAPACITY) * loads[-1] / salesmen), *(demand[route].sum() for route in routes)
    )
    windows = np.zeros((stops + 1, 2), int)
    for route in routes:
        ways = np.rint(np.hypot(*np.diff(points[[0, *route, 0]], axis=0).T))
        *arrivals, back = (ways + _SERVICE).cumsum() - _SERVICE
        opens = np.maximum(0, arrivals - chance.integers(_WINDOW + 1, size=len(route)))
        windows[route] = np.column_stack([opens, opens + _WINDOW])
        windows[0, 1] = max(windows[0, 1], back)
    head = {"TYPE": "VRPTW", "CAPACITY": capacity, "SERVICE_TIME": _SERVICE}
    path = _written(
        folder / f"deliveries{stops}.vrp", head, NODE_COORD=points, DEMAND=demand, TIME_WINDOW=windows
    )
    return Case(path, salesmen, math.inf, rules=("capacity", "windows")), routes


def _out_and_back(sector: np.ndarray, points: np.ndarray) -> list[int]:
    outward = sector[np.hypot(*points[sector].T).argsort(kind="stable")].tolist()
    return outward[::2] + outward[1::2][::-1]


def _written(path: Path, head: dict[str, object], **sections: np.ndarray) -> Path:
    places = len(sections["NODE_COORD"])
    lines = [
        f"{key}: {value}"
        for key, value in {**head, "DIMENSION": places, "EDGE_WEIGHT_TYPE": "EUC_2D"}.items()
    ]
    for name, rows in sections.items():
        numbered = np.column_stack([np.arange(1, places + 1), rows]).tolist()
        lines += [f"{name}_SECTION", *(" ".join(map(str, row)) for row in numbered)]
    path.write_text("\n".join(lines) + "\n", "utf-8")
    return path
