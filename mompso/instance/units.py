"""Units of distance and of time, and what a speed makes of them."""

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.salesman import Salesman

KM_IN = {"km": 1.0, "m": 0.001, "mi": 1.609344}
SECONDS_IN = {"h": 3600, "min": 60, "s": 1}
# For each unit, the unit that `--matrix-unit` turns it into, and the factor.
STANDARD = {
    **{unit: ("km", size) for unit, size in KM_IN.items()},
    **{unit: ("min", size / 60) for unit, size in SECONDS_IN.items()},
}


def pace_and_unit(instance: Instance, speed: float | None, has_service: bool) -> tuple[float, str]:
    """The length that one unit of the instance's costs adds to a route, and the unit of length if known.

    Where the costs are distances in a known unit, `speed` is in km/h, and service and lengths are minutes.
    """
    unit = instance.unit
    if unit in KM_IN and speed is not None:
        return 60 * KM_IN[unit] / speed, "min"
    if unit in KM_IN and has_service:
        raise InputError(
            f"Service times are minutes and distances are {unit}; give --speed in km/h to add them up, or "
            "--service 0 to leave service out."
        )
    if instance.matrix is not None and not unit:
        _warn_if_unit_matters(instance, speed, has_service)
    if speed is None:
        return 1.0, unit
    if unit in SECONDS_IN:
        warn(
            f"The matrix holds times ({unit}), so the speed is no km/h, and only divides them by {speed:g}; "
            "leave it out to plan by the times as they are."
        )
    return 1 / speed, ""


def max_length_in(unit: str, salesman: Salesman) -> float | None:
    """A salesman's limit in the unit of lengths. Where either unit is unknown, it is as stated."""
    limit, stated = salesman.max_length, salesman.length_unit
    if limit is None or not stated:
        return limit
    if not unit:
        warn(f"The fleet's max length is in {stated}, so lengths are taken to be {stated} too.")
        return limit
    for sizes in (KM_IN, SECONDS_IN):
        if unit in sizes and stated in sizes:
            return limit * sizes[stated] / sizes[unit]
    way_out = "give a speed" if unit in KM_IN else f"give the limit in {unit}"
    raise InputError(f"The fleet's max length is in {stated}, and lengths are in {unit}; {way_out}.")


def _warn_if_unit_matters(instance: Instance, speed: float | None, has_service: bool) -> None:
    if speed is not None and (has_service or instance.geographic):
        added = ", plus service as it stands" * has_service
        warn(
            f"The matrix's unit is unknown, so a route's length is its costs / {speed:g}{added}; km and km/h "
            "then give hours. For minutes, give --matrix-unit km, m or mi."
        )
    elif has_service and instance.service_unit:
        warn(
            f"The matrix's unit is unknown, and service times ({instance.service_unit}) are added to its "
            "costs as they stand; say what it holds with --matrix-unit h, min or s, or km, m or mi."
        )
