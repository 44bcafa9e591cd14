"""The `columns` option: the user's word on which column has which role."""

import re
from collections.abc import Mapping, Sequence

from mompso.errors import InputError
from mompso.readers.cells.labels import folded, listed
from mompso.readers.tables.table import Row

POSITION_ROLES = ("x", "y", "lat", "lon")
PLACE_ROLES = ("name", *POSITION_ROLES, "service")
RULE_ROLES = ("demand", "opens", "closes", "window")
LIST_ROLES = (*PLACE_ROLES, *RULE_ROLES)
COST_ROLES = ("from", "to", "cost")
ROLES = (*LIST_ROLES, *COST_ROLES)
AXES = (("lat", "lon"), ("x", "y"))
_SYNONYMS = {
    **{"latitude": "lat", "longitude": "lon", "lng": "lon", "long": "lon", "id": "name"},
    **{"origin": "from", "destination": "to"},
    **{"demands": "demand", "load": "demand", "open": "opens", "close": "closes", "windows": "window"},
}


def chosen_columns(columns: object) -> dict[str, str]:
    """The `columns` option as a header or position for each role.

    >>> chosen_columns("name=Name, first,LAT=2,lon=3")
    {'name': 'Name, first', 'lat': '2', 'lon': '3'}
    """
    if isinstance(columns, str):
        parts = [part.partition("=") for part in re.split(r",(?=\s*\w+\s*=)", columns) if part.strip()]
        pairs = [(role, header) for role, _, header in parts]
    elif isinstance(columns, Mapping) or columns is None:
        pairs = [(str(role), str(header)) for role, header in (columns or {}).items()]
    else:
        raise InputError(f"--columns must read like name=Customer,lat=North,lon=East, not {columns!r}.")
    chosen: dict[str, str] = {}
    for role, header in pairs:
        role = _SYNONYMS.get(folded(role), folded(role))
        if role not in ROLES or role in chosen or not header.strip():
            raise InputError(
                f"--columns cannot use {role}={header}; give ROLE=HEADER once for any of {', '.join(ROLES)}."
            )
        chosen[role] = header.strip()
    if chosen.keys() & {"x", "y"} and chosen.keys() & {"lat", "lon"}:
        raise InputError("--columns mixes x and y with lat and lon; give one pair.")
    if "window" in chosen and chosen.keys() & {"opens", "closes"}:
        raise InputError("--columns mixes window with opens and closes; give one or the other.")
    return chosen


def among(chosen: Mapping[str, str], roles: Sequence[str]) -> dict[str, str]:
    """The part of the option that concerns these roles."""
    return {role: header for role, header in chosen.items() if role in roles}


def column_for(role: str, wanted: str, header: Row | None, rows: Sequence[Row]) -> int:
    """The column with the header `wanted`, or else with that number or spreadsheet letter."""
    titles = header.cells if header else []
    matches = [column for column, title in enumerate(titles) if title == wanted]
    matches = matches or [column for column, title in enumerate(titles) if folded(title) == folded(wanted)]
    if len(matches) > 1:
        raise InputError(
            f"Several columns are headed {wanted!r}; give a number, as in {role}={matches[0] + 1}."
        )
    if matches:
        return matches[0]
    width = max([len(titles), *(len(row.cells) for row in rows)])
    number = int(wanted) if re.fullmatch(r"\d{1,6}", wanted) else 0
    number = ord(wanted) - ord("A") + 1 if re.fullmatch("[A-Z]", wanted) else number
    if not 1 <= number <= width:
        headers = f"one of {listed(header.filled, 12)}, or " if header else ""
        raise InputError(
            f"There is no column {wanted!r} for {role}; give {headers}a number from 1 to {width}."
        )
    return number - 1
