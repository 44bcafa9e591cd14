"""A slow, obvious twin of the rules for fleets, and random mixes of them."""

import itertools
import math
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

import mompso
from mompso.instance.salesman import Salesman

RULES = ("capacity", "windows", "shifts", "speeds", "ends", "depots", "pins", "lengths", "stops")
SETTINGS = ("one-way", "service", "idle", "ignore-waiting")
ALWAYS = (-math.inf, math.inf)
NOISE = 1e-9


@dataclass
class Driver:
    """A salesman as plain numbers. An `end` of None is an open route."""

    start: int = 0
    end: int | None = 0
    speed: float = 1.0
    capacity: float = math.inf
    max_length: float = math.inf
    min_stops: int = 1
    max_stops: float = math.inf
    shift: tuple = ALWAYS


@dataclass(eq=False)
class FleetCase:
    """A problem as plain numbers. Routes are lists of places, and place `i` is named `i + 1`."""

    matrix: list
    drivers: list
    points: list | None = None
    service: list | None = None
    demand: list | None = None
    windows: list | None = None
    ignore_waiting: bool = False
    pins: dict = field(default_factory=dict)

    @property
    def stops(self):
        bases = {place for driver in self.drivers for place in (driver.start, driver.end)}
        return [place for place in range(len(self.matrix)) if place not in bases]

    @property
    def instance(self):
        if self.points is None:
            plain = mompso.Instance.from_matrix(self.matrix, service=self.service)
        else:
            plain = mompso.Instance.from_coordinates(self.points, service=self.service)
        columns = {"demand": self.demand, "windows": self.windows}
        return replace(plain, **{k: np.array(v, dtype=float) for k, v in columns.items() if v is not None})

    def problem(self, objectives=None, **options):
        stated = {
            "fleet": [_row(driver) for driver in self.drivers],
            "capacity": None if self.demand is None else [driver.capacity for driver in self.drivers],
            "windows": self.windows is not None,
            "ignore_waiting": self.ignore_waiting,
            "pinned": {stop + 1: [k + 1 for k in group] for stop, group in self.pins.items()} or None,
        }
        return mompso.MTSP(self.instance, objectives=objectives, **stated | options)

    def load(self, route):
        return sum(self.demand[stop] if self.demand else 1 for stop in route)

    def _legs(self, salesman, route):
        """For each place after the start: the travel to it, its window, and the service there."""
        driver = self.drivers[salesman]
        legs = [
            (self.matrix[a][b] / driver.speed, self._window(b), self.service[b] if self.service else 0)
            for a, b in itertools.pairwise([driver.start, *route])
        ]
        home = 0 if driver.end is None else self.matrix[route[-1]][driver.end] / driver.speed
        return [*legs, (home, self._window(driver.end, driver.shift), 0)]

    def _window(self, place, shift=ALWAYS):
        opens, closes = ALWAYS if self.windows is None or place is None else self.windows[place]
        return max(opens, shift[0]), min(closes, shift[1])

    def finish(self, salesman, route, departure):
        """When the route ends, or None if it is late anywhere."""
        time = departure
        for travel, (opens, closes), service in self._legs(salesman, route):
            time = max(time + travel, opens)
            if time > closes + NOISE:
                return None
            time += service
        return time

    def length(self, salesman, route):
        """The working time, or infinity for a route that is late whenever it leaves."""
        if not route:
            return 0.0
        driver, legs = self.drivers[salesman], self._legs(salesman, route)
        earliest, departure = self._window(driver.start, driver.shift)
        busy = 0.0
        # Leaving later never adds waiting, so the best departure is the last that is nowhere too late.
        for travel, (_, closes), service in legs:
            departure = min(departure, closes - busy - travel)
            busy += travel + service
        if departure == math.inf:
            return busy
        finish = self.finish(salesman, route, departure)
        if finish is None or departure < earliest - NOISE:
            return math.inf
        return busy if self.ignore_waiting else finish - departure

    def lengths(self, routes):
        return [self.length(salesman, route) for salesman, route in enumerate(routes)]

    def broken(self, salesman, route):
        """The rules that one route breaks, named as in `formulation.limits`."""
        driver, length = self.drivers[salesman], self.length(salesman, route)
        faults = {
            "max_length": driver.max_length + NOISE < length < math.inf,
            "capacity": self.load(route) > driver.capacity + NOISE,
            "windows": length == math.inf,
            "pinned": any(salesman not in self.pins.get(stop, [salesman]) for stop in route),
            "stops": not driver.min_stops <= len(route) <= driver.max_stops,
        }
        return {rule for rule, fault in faults.items() if fault}

    def allows(self, routes):
        visited = sorted(stop for route in routes for stop in route)
        return visited == self.stops and not any(itertools.starmap(self.broken, enumerate(routes)))

    def measure(self, routes):
        lengths = self.lengths(routes)
        return {
            "total": sum(lengths),
            "longest": max(lengths),
            "spread": max(lengths) - min(lengths),
            "heaviest": max(map(self.load, routes)),
        }


def _row(driver):
    def finite(value):
        return value if math.isfinite(value) else None

    return Salesman(
        start=str(driver.start + 1),
        end="anywhere" if driver.end is None else str(driver.end + 1),
        speed=None if driver.speed == 1 else driver.speed,
        max_length=finite(driver.max_length),
        min_stops=driver.min_stops,
        max_stops=finite(driver.max_stops),
        shift_from=finite(driver.shift[0]),
        shift_until=finite(driver.shift[1]),
    )


def random_fleet_case(stops, salesmen, seed, rules=None):
    """A case with these of `RULES` and `SETTINGS`, or a random half of them.

    The limits are drawn around `case.witness`, a plan that therefore keeps them all.
    """
    random = np.random.default_rng([seed, stops, salesmen])
    on = {rule for rule in (*RULES, *SETTINGS) if random.random() < 0.5} if rules is None else set(rules)
    starts = random.integers(0, 2 if "depots" in on else 1, salesmen).tolist()
    ends = [[start, None, 0, 2][random.integers(4)] if "ends" in on else start for start in starts]
    number = {base: index for index, base in enumerate(sorted({*starts, *ends} - {None}))}
    drivers = [Driver(number[start], number.get(end)) for start, end in zip(starts, ends)]
    places = stops + len(number)
    points = random.uniform(0, 100, (places, 2)).tolist()
    case = FleetCase([[math.dist(a, b) for b in points] for a in points], drivers, points)
    if "one-way" in on:
        case.matrix, case.points = (
            (random.uniform(1, 100, (places, places)) * (1 - np.eye(places))).tolist(),
            None,
        )
    case.service = random.uniform(0, 30, places).tolist() if "service" in on else None
    case.demand = random.integers(1, 30, places).tolist() if "capacity" in on else None
    owners = random.permutation([*range(salesmen), *random.integers(0, salesmen, stops - salesmen)]).tolist()
    case.witness = [[s for s, owner in zip(case.stops, owners) if owner == k] for k in range(salesmen)]
    for driver in drivers:
        driver.speed = float(random.choice([0.5, 1, 2])) if "speeds" in on else 1.0
        driver.min_stops = int("idle" not in on)
    _draw_hours(case, on, random)
    _draw_limits(case, on, random)
    assert case.allows(case.witness)
    return case


def _draw_hours(case, on, random):
    windows, finishes = [ALWAYS] * len(case.matrix), []
    for salesman, (driver, route) in enumerate(zip(case.drivers, case.witness)):
        time = departure = random.uniform(50, 150)
        for stop, (travel, _, service) in zip([*route, None], case._legs(salesman, route)):
            time += travel + random.choice([0, 40])
            if stop is not None:
                bounds = time - random.uniform(0, 100), time + random.uniform(0, 100)
                windows[stop] = tuple(b if random.random() < 0.8 else no for b, no in zip(bounds, ALWAYS))
            time += service
        if "shifts" in on and (random.random() < 0.7 or not salesman):
            driver.shift = departure - random.uniform(0, 50), time + random.uniform(0, 100)
        finishes.append(time)
    if "windows" in on:
        windows[0] = (30.0, max(finishes) + 50)
        case.windows, case.ignore_waiting = windows, "ignore-waiting" in on


def _draw_limits(case, on, random):
    salesmen = len(case.drivers)
    for salesman, (driver, route) in enumerate(zip(case.drivers, case.witness)):
        if "capacity" in on:
            driver.capacity = case.load(route) + int(random.integers(0, 30))
        if "lengths" in on and (random.random() < 0.7 or not salesman):
            driver.max_length = case.length(salesman, route) * random.uniform(1, 1.3)
        if "stops" in on:
            driver.min_stops = int(random.integers(driver.min_stops, len(route) + 1))
            driver.max_stops = len(route) + int(random.integers(0, 3))
        for stop in route:
            if "pins" in on and random.random() < 0.4:
                case.pins[stop] = {salesman, int(random.choice([salesman, random.integers(salesmen)]))}


def every_plan(case):
    """Yields every plan that keeps the rules, with each route in its best order that does."""

    @cache
    def best(salesman, stops):
        orders = [order for order in itertools.permutations(stops) if not case.broken(salesman, order)]
        return min(orders, key=lambda order: case.length(salesman, order), default=None)

    salesmen, stops = range(len(case.drivers)), case.stops
    for owners in itertools.product(salesmen, repeat=len(stops)):
        routes = [best(k, tuple(s for s, owner in zip(stops, owners) if owner == k)) for k in salesmen]
        if None not in routes:
            yield [list(route) for route in routes]


def exact_front(case, objectives):
    measured = map(case.measure, every_plan(case))
    front = []
    for point in sorted({tuple(round(values[name], 6) for name in objectives) for values in measured}):
        if not any(all(a <= b for a, b in zip(kept, point)) for kept in front):
            front.append(point)
    return front
