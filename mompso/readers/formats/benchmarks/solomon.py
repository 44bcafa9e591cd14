"""Solomon's (1987) instances with time windows, whose format Gehring and Homberger (1999) keep."""

import re

import numpy as np

from mompso.errors import InputError
from mompso.instance.salesman import Salesman
from mompso.limits import MOST_SALESMEN
from mompso.readers.formats.benchmarks.lines import filled_lines, instance_of, numbers_of
from mompso.readers.formats.content import Content
from mompso.readers.source import Source

_HEAD = r"(?ims)^[ \t]*VEHICLES?\s+NUMBER\b(.{0,200}?CAPACITY.{0,200}?)^[ \t]*CUST"
_FIELDS = "a customer's number, x, y, demand, ready time, due date and service time"


def recognises(source: Source) -> bool:
    """By the words over the vehicles and the customers."""
    return re.search(_HEAD, source.start[:2000]) is not None


def content_of(source: Source) -> Content:
    """The instance, whose first customer is the depot."""
    head = re.search(_HEAD, source.text)
    stated = re.findall(r"\d+(?:\.\d+)?", head[1]) if head else []
    if not head or len(stated) != 2 or not 1 <= float(stated[0]) <= MOST_SALESMEN:
        raise InputError(f"Give the NUMBER of vehicles, from 1 to {MOST_SALESMEN:,}, and their CAPACITY.")
    start = source.text.count("\n", 0, head.end()) + 1
    lines = [line for line in filled_lines(source) if line[0] > start and re.search(r"\d", line[1])]
    places = np.array(numbers_of(lines, 7, 7, _FIELDS)).reshape(-1, 7)
    vehicles, capacity = int(float(stated[0])), float(stated[1])
    instance = instance_of(
        source,
        places,
        places[:, 4:6],
        salesmen=vehicles,
        capacity=capacity,
        fleet=(Salesman(capacity=capacity),) * vehicles,
        demand=places[:, 3],
        window_service=places[:, 6],
        sources={"demand": "DEMAND", "capacity": "CAPACITY", "windows": "READY TIME, DUE DATE"},
    )
    return Content(instance=instance, notes=["Format: Solomon's"])
