"""EnergyPlus weather files: hours 1 to 24, each named by its end in standard time."""

import numpy as np

from solvarme_lib.inputs.columns import Columns, Row
from solvarme_lib.inputs.formats import pvgis
from solvarme_lib.inputs.record import Record, by_hour, delayed, on_calendar
from solvarme_lib.inputs.table import Table
from solvarme_lib.inputs.text import InputError

_DATE = {0: "year", 1: "month", 2: "day", 3: "hour"}
_VALUES = {6: "temp_air", 13: "ghi", 14: "dni", 15: "dhi", 21: "wind_speed"}
_HEADER = [(_DATE | _VALUES).get(index, "") for index in range(35)]
_PLACE = ["", "city", "", "", "source", "", "latitude", "longitude", "time zone", "height"]


def recognises(table: Table) -> bool:
    """Whether the table has an EPW file's header."""
    return table.find("LOCATION") is not None and table.find("DATA PERIODS") is not None


def read(table: Table, year: int | None) -> Record:
    """The file's year."""
    import pandas as pd

    line, cells = table.rows[table.find("LOCATION") or 0]
    if len(cells) > len(_PLACE):  # a comma in the city's name
        cells = cells[:2] + cells[-8:]
    place = Columns(table, _PLACE, [Row(line, cells)])
    latitude, longitude, zone = (float(place.numbers(name)[0]) for name in _PLACE[6:9])

    data = table.below(table.find("DATA PERIODS") or 0, _HEADER)
    parts = pd.DataFrame({name: data.numbers(name) for name in _DATE.values()})
    # Some programs write no real year. Any leap year has room for all their dates.
    parts["year"] = parts["year"].where(parts["year"].between(1700, 2200), 2000)
    parts = parts.where((parts >= 1) & (parts <= [2200, 12, 31, 24]))
    days = pd.to_datetime(parts[["year", "month", "day"]], errors="coerce")
    starts = days + pd.to_timedelta(parts["hour"] - 1, unit="h")
    if starts.isna().any():
        raise InputError(
            f"{table.name}, line {data.rows[int(np.argmax(starts.isna()))].line}, does not "
            "start with a year, a month, a day and an hour from 1 to 24. Correct or remove it."
        )
    rows = by_hour(table.name, starts, {name: data.numbers(name) for name in _VALUES.values()})
    values, notes = on_calendar(table.name, rows, zone, year)

    name, source = place.text("city")[0], f"the EPW file {table.name}"
    if name.lower() in ("", "-", "unknown"):
        name = "Unnamed site"
        if place.text("source")[0].upper() == "ECMWF/ERA":
            # PVGIS names a time zone in the header, but its rows are in UTC all the same.
            name, source = pvgis.NAME, f"a typical year from {table.name}"
            values = delayed(values, int(zone))
    return Record(table.name, name, source, latitude, longitude, values, notes=notes)
