"""`read_fleet`: a table with a row for each salesman."""

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.salesman import Salesman
from mompso.readers.cells.labels import listed
from mompso.readers.formats import opened, values
from mompso.readers.parts import named
from mompso.readers.rules.fleet_headers import COLUMNS
from mompso.readers.rules.fleet_sheets import fleet_columns, fleet_sheets, one_of
from mompso.readers.rules.fleet_table import read_salesmen, unused_in_words
from mompso.readers.source import Source
from mompso.readers.tables.stated_rules import Column, StatedRules


def read_fleet(
    source: object, instance: Instance | None = None, *, encoding: str | None = None
) -> tuple[Salesman, ...]:
    """Reads the salesmen in a text table, JSON, a workbook, a DataFrame, or a list of rows or of records.

    Args:
        instance: Tells which cells name places, and the units of loads and times.

    >>> read_fleet([{"name": "Ann", "until": "1 pm"}])[0].shift_until
    780.0
    """
    given = Source(source, encoding=encoding)
    with named(given):
        columns, separator = _columns(given)
        fleet = read_salesmen(columns, StatedRules(separator=separator), instance)
    if fleet.unused:
        warn(f"{unused_in_words(fleet.unused)} A fleet's columns are {COLUMNS}.")
    for doubt in fleet.doubts:
        warn(doubt)
    return fleet.salesmen


def _columns(source: Source) -> tuple[list[Column], str]:
    value = source.value
    if isinstance(value, dict) and len(lists := list(filter(values.is_records, value.values()))) == 1:
        value = lists[0]
    if values.is_records(value):
        # A table would lose a record that is all blank, which is a salesman all the same.
        return values.columns_of(value) or [Column("name", [""] * len(value))], ""
    if isinstance(value, dict) and value and all(isinstance(traits, dict) for traits in value.values()):
        return values.columns_of([{"name": name, **traits} for name, traits in value.items()]), ""
    if values.is_row(value) and all(isinstance(name, str) for name in value) and len(value):
        return [Column("name", list(value))], ""
    if not source.is_file and not (values.is_row(value) or hasattr(value, "keys")):
        raise InputError(f"--fleet takes a table with a row for each salesman, not {value!r:.60}.")
    tables = opened(source).tables if value is None else [values.table_of(value)]
    if not tables:
        raise InputError(
            "There is no table in it; give a CSV file or a workbook with a row for each salesman."
        )
    if len(tables) > 1 and not (tables := fleet_sheets(sheets := tables)):
        names = listed([table.sheet for table in sheets], 12)
        raise InputError(f"None of the sheets {names} seems to list the salesmen; name theirs 'Fleet'.")
    table = one_of(tables)
    return fleet_columns(table), table.separator
