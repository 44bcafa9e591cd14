"""What an input states of one salesman."""

from dataclasses import dataclass, field

ANYWHERE = "anywhere"  # the end of an open route


@dataclass(frozen=True, kw_only=True)
class Salesman:
    """A row of a fleet table. None stands for a blank, which the problem's options fill in.

    Attributes:
        start: The name of a place.
        end: The name of a place, or `ANYWHERE`.
        speed_in_kmh: Whether the input gave `speed` a unit, so that it cannot be a factor.
        length_unit: The unit of `max_length`, where the input states one.
        shift_from: The earliest departure.
        shift_until: The latest end of the route.
        clock: Whether the shift was written in clock times, and so is in minutes after midnight.
    """

    name: str | None = None
    start: str | None = None
    end: str | None = None
    speed: float | None = None
    speed_in_kmh: bool = field(default=False, compare=False)
    capacity: float | None = None
    max_length: float | None = None
    length_unit: str = ""
    min_stops: int | None = None
    max_stops: int | None = None
    shift_from: float | None = None
    shift_until: float | None = None
    clock: bool = False
