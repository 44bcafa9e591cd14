"""Which of a list's spare columns state demands, a capacity, time windows or who serves a stop."""

from collections.abc import Callable, Sequence

from mompso.readers.cells.loads import is_known, load_unit, number_and_unit
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.readers.tables.stated_rules import Column, StatedRules, in_words
from mompso.readers.tables.time_columns import is_bare_bound, sureness, time_role
from mompso.readers.tables.unused_rules import CAPACITY, DEMANDS, DRIVERS, LIMITS, rule_in

_DEMAND = vocabulary("demand demands bedarf nachfrage demande demanda domanda vraag спрос 需求 需求量 수요")
_DELIVERY = vocabulary("delivery deliveries linehaul units size")
_NO_AMOUNT = vocabulary(
    "type kind class date time minutes id ref code name note notes price cost paid due eur usd gbp unit uom"
)
_UNIT = vocabulary("unit uom einheit unité unidad")
_TIME_ROLES = ("opens", "closes", "window")


def found_rules(spare: Sequence[Column], chosen: dict[str, Column]) -> tuple[StatedRules, list[Column]]:
    """The rules in the `chosen` columns and the `spare` ones; and the spare ones that are left."""
    rules, left = StatedRules(columns=dict(chosen)), list(spare)
    _take_windows(rules, left)
    if "demand" not in chosen:
        _take(rules, left, "demand", _surest(left, _demand_sureness))
    for role, rule in (("capacity", CAPACITY), ("pinned", DRIVERS)):
        stated = (c for c in left if any(c.cells) and "depot" not in words_of(c.header))
        if found := [column for column in stated if rule_in(column.header) == rule]:
            _take(rules, left, role, found[:1])
    if "demand" in rules.columns:
        _take(rules, left, "unit", list(filter(_gives_units, left))[:1])
    return rules, left


def _take_windows(rules: StatedRules, left: list[Column]) -> None:
    chosen = rules.columns.keys() & _TIME_ROLES
    if "window" in chosen:
        return
    roles = [(c, time_role(c.header, c.cells)) for c in left if rule_in(c.header) not in (LIMITS, "breaks")]
    found = {
        role: _surest([c for c, its in roles if its == role], lambda c: 1 + sureness(c.header, c.cells))
        for role in _TIME_ROLES
        if role not in chosen
    }
    sure = {role: sureness(best[0].header, best[0].cells) for role, best in found.items() if best}
    for role, other in (("opens", "closes"), ("closes", "opens")):
        alone = other not in sure and other not in chosen
        if role in sure and alone and is_bare_bound(found[role][0].header, found[role][0].cells):
            del sure[role]
    if chosen or 3 in sure.values():
        # A column of dates, or any that the user passed over, must not spoil the times beside it.
        sure = {role: level for role, level in sure.items() if level >= (3 if chosen else 1)}
    bounds = [sure.get(role, 0) for role in ("opens", "closes")]
    in_one = not chosen and "window" in sure and sure["window"] >= max(bounds) and min(bounds) < 3
    for role in sure:
        if (role == "window") == in_one:
            _take(rules, left, role, found[role])


def _take(rules: StatedRules, left: list[Column], role: str, found: list[Column]) -> None:
    for column in found:
        left.remove(column)
    if len(found) == 1 or (found and not any(any(column.cells) for column in found)):
        rules.columns[role] = found[0]
    elif found:
        rule, limit = (
            ("demand", "one kind of load") if role == "demand" else ("windows", "one window for a stop")
        )
        rules.sources[rule] = in_words(found)
        rules.faults[rule] = (
            f"The {in_words(found)} could each be {role}, and routes can keep {limit}; choose with "
            f"--columns {role}=HEADER."
        )


def _surest(columns: list[Column], level: Callable[[Column], int]) -> list[Column]:
    levels = list(map(level, columns))
    return [column for column, its in zip(columns, levels) if its and its == max(levels)]


def _demand_sureness(column: Column) -> int:
    """A header that says `demand` outranks any other, and numbers outrank text."""
    words, rule = set(words_of(column.header)), rule_in(column.header)
    named = rule == DEMANDS and not words & _NO_AMOUNT
    if not (named or (not rule and words and (words <= _DELIVERY or load_unit(column.header) == "m3"))):
        return 0
    filled = [cell for cell in column.cells if cell][:30]
    numeric = 2 * sum(number_and_unit(cell) is not None for cell in filled) > len(filled)
    if not (filled and named):
        return int(numeric)
    return 4 if words & _DEMAND else 3 if numeric else 2


def _gives_units(column: Column) -> bool:
    """A `unit` may also be part of an address."""
    if _UNIT.isdisjoint(words_of(column.header)):
        return False
    units = [number_and_unit(f"1 {cell}") for cell in set(column.cells) if cell]
    return all(units) and any(is_known(unit[1]) for unit in units if unit)
