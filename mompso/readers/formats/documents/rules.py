"""A document's keys that state a rule for each place, as `demands` and `time_windows` do for OR-Tools."""

from numbers import Real
from typing import Any

from mompso.readers.cells.labels import quoted
from mompso.readers.formats import values
from mompso.readers.tables.headers import strength, time_unit
from mompso.readers.tables.rule_columns import found_rules
from mompso.readers.tables.stated_rules import Column, StatedRules
from mompso.readers.tables.unused_rules import rule_in

_RULES = {"demands": "demand", "time windows": "windows"}


def take_rules(rest: dict[str, Any], size: int, listed: int) -> StatedRules:
    """Takes them out of `rest`. There are `size` places, of which the last `listed` stood in one list."""
    columns, misfits = [], {}
    for key, held in rest.items():
        if values.is_row(held) and len(held) and (rule := _RULES.get(rule_in(key))):
            if len(held) in (size, listed):
                cells = [
                    values.as_cell(list(entry.values()) if _is_window(entry) else entry) for entry in held
                ]
                columns.append(Column(key, [""] * (size - len(held)) + cells, "key"))
            else:
                misfits[rule] = key
    rules, left = found_rules(columns, {})
    rules.places = size
    for column in columns:
        if column not in left:
            del rest[column.header]
    has_windows = bool(rules.columns.keys() & {"opens", "closes", "window"})
    for rule, key in misfits.items():
        if not (has_windows if rule == "windows" else rule in rules.columns):
            rules.sources[rule] = f"key {quoted(key)}"
            rules.faults[rule] = (
                f"{quoted(key)} has {len(rest.pop(key)):,} entries for {size:,} places; give one for each, "
                "the depot too."
            )
    for key, held in list(rest.items()) if has_windows else ():
        if isinstance(held, Real) and strength("service", key) > 1:
            rules.columns["service"] = Column(
                key, [values.as_cell(rest.pop(key))] * size, "key", time_unit(key)
            )
            break
    return rules


def _is_window(entry: Any) -> bool:
    return isinstance(entry, dict) and list(entry) in (["start", "end"], ["from", "to"], ["opens", "closes"])
